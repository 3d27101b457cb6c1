package dev.keygram.cli.internal.serve;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.server.spi.ModelFileNames;
import java.nio.file.Path;

/** An option's {@code [NAME=]FILE}. The name is empty if there is none. */
record NamedFile(String name, Path path) {
  static NamedFile parse(String value) {
    int equals = value.indexOf('=');
    checkArgument(
        equals != 0 && equals + 1 < value.length(),
        "expected FILE or NAME=FILE, not \"%s\"",
        value);
    return new NamedFile(
        value.substring(0, Math.max(0, equals)), Path.of(value.substring(equals + 1)));
  }

  /** Returns the name, or else the file's without its ending. */
  String modelName() {
    return name.isEmpty() ? ModelFileNames.nameOf(path) : name;
  }
}

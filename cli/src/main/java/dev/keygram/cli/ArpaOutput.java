package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.arpa.ArpaWriter;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.spi.io.Compression;
import java.io.IOException;
import java.nio.file.Path;

/** Writes a table where the user said. */
final class ArpaOutput {
  private ArpaOutput() {}

  /** Writes ARPA, compressed if the name ends in {@code .gz}, {@code .bz2} or {@code .xz}. */
  static void write(Terminal terminal, Path file, NgramTrie table) throws IOException {
    terminal.write(
        file, out -> Compression.write(file, out, packed -> ArpaWriter.write(table, packed)));
  }

  static void check(Terminal terminal, Path file) throws IOException {
    checkArgument(
        !file.toString().endsWith(".kgm"),
        "this command writes ARPA text, so its output can't be named .kgm; `keygram compile` makes"
            + " those");
    terminal.checkWritable(file);
  }
}

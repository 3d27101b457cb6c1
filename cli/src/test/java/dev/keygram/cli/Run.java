package dev.keygram.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.keygram.cli.internal.console.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** What one command line did. */
record Run(int code, String out, String err) {
  /** Splits the command on spaces, and puts each argument in the place of a {@code %}. */
  static Run of(String input, String command, Object... arguments) {
    return in(Map.of(), input, command, arguments);
  }

  static Run in(
      Map<String, String> environment, String input, String command, Object... arguments) {
    Iterator<Object> next = List.of(arguments).iterator();
    String[] words =
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(command)
            .map(word -> word.equals("%") ? next.next().toString() : word)
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            new Terminal(
                new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false, environment),
            words);
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Checks that it succeeded, and returns its output. */
  @CanIgnoreReturnValue
  String output() {
    assertThat(code).as(err).isZero();
    return out;
  }

  List<JsonObject> lines() {
    return output().lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  JsonObject json() {
    return Iterables.getOnlyElement(lines());
  }

  void assertFails(int expectedCode, String... parts) {
    assertThat(err).contains(parts).doesNotContain("Exception", "\tat ", "internal error");
    assertThat(code).isEqualTo(expectedCode);
  }
}

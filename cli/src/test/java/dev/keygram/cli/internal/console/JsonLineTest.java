package dev.keygram.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JsonLineTest {
  record Values(
      float log10Prob,
      float least,
      double notMeasured,
      double most,
      @Nullable Integer absent,
      String text) {}

  @Test
  void printsWhatJsonLacksAndKeepsTextSafeForATerminal() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), false, Map.of());

    JsonLine.print(
        terminal,
        new Values(
            -0.1f,
            Float.NEGATIVE_INFINITY,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            null,
            "<\u009b>"));
    terminal.out().flush();

    assertThat(out.toString(UTF_8))
        .isEqualTo(
            "{\"log10_prob\": -0.1, \"least\": -1e999, \"not_measured\": null, \"most\": 1e999,"
                + " \"text\": \"<\\u009b>\"}\n");
  }
}

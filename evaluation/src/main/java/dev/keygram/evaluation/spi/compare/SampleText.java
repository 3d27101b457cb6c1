package dev.keygram.evaluation.spi.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.io.Resources;
import java.io.IOException;
import java.util.List;

/** A short English text, for comparing formats when the user gives none. */
public final class SampleText {
  private SampleText() {}

  public static List<String> sentences() throws IOException {
    String text =
        Resources.toString(requireNonNull(SampleText.class.getResource("messages.txt")), UTF_8);
    return List.of(text.strip().replaceAll("\\s+", " ").split("(?<=[.?!]) "));
  }
}

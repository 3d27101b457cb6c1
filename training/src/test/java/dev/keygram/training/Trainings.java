package dev.keygram.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.io.ProgressListener;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/** Shortens tests that compare the models of two inputs. */
final class Trainings {
  private Trainings() {}

  static InputSource input(byte[] bytes) {
    return InputSource.of("in", new ByteArrayInputStream(bytes));
  }

  static InputSource input(String text) {
    return input(text.getBytes(UTF_8));
  }

  static String arpa(Trainer trainer, InputSource... inputs) throws IOException {
    ByteArrayOutputStream arpa = new ByteArrayOutputStream();
    trainer.memory(1_000_000).writeArpa(List.of(inputs), OutputTarget.of(arpa));
    return arpa.toString(UTF_8);
  }

  static String arpa(Trainer trainer, String text) throws IOException {
    return arpa(trainer, input(text));
  }

  /** Returns a listener that collects warnings, but for the one that every small text gets. */
  static ProgressListener collect(List<String> warnings) {
    return warning -> {
      if (!warning.contains("discounts")) {
        warnings.add(warning);
      }
    };
  }
}

package dev.keygram.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.cli.internal.console.Failures;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The libraries know of no options, so the command adds the one that would help. */
class OptionHintsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          score --unk-log10 1                                  | 2 | --unk-log10 is a log10 probability
          train -o % --order 0                                 | 2 | --order must be from 1 to 16
          train -o % --max-vocab 0                             | 2 | --max-vocab must be at least 1
          train -o % --min-count 2,0                           | 2 | --min-count takes
          train -o % --memory 1kB                              | 2 | --memory must be at least 1MB
          train -o % --budget 10                               | 2 | keep fewer words with --max-vocab
          train -o % --format hashtbo --bits 16                | 2 | --bits must be from 1 to 8 for hashtbo
          train -o % --unigram-bits 0                          | 2 | --unigram-bits
          train -o % --format bloom --false-positive-rate 0.9  | 2 | --false-positive-rate
          train -o % --format hashtbo --filter-bits 99         | 2 | --filter-bits
          train -o % --format exact --drop-redundant           | 2 | --drop-redundant
          bench --text - --kenlm .                             | 1 | --kenlm takes a folder with build_binary
          """)
  void anErrorNamesTheOption(String command, int code, String hint) {
    Run.of("some words\n", command, folder.resolve("m.kgm")).assertFails(code, hint);
  }

  @Test
  void soDoesAnErrorInAFile() throws IOException {
    Run.of("", "check %", Files.write(folder.resolve("text"), new byte[] {'a', (byte) 0xe9}))
        .assertFails(1, "line 1", "with --encoding");
  }

  @Test
  void soDoesAnErrorAboutAFolder() {
    IOException error =
        Setting.TEMPORARY_FOLDER.inputError("/full", "no space; choose another folder");
    ByteArrayOutputStream err = new ByteArrayOutputStream();

    Failures.execute(
        new Terminal(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false, Map.of()),
        terminal -> {
          throw new UncheckedIOException(error);
        });

    assertThat(err.toString(UTF_8))
        .contains("/full: no space; choose another folder with --temp-dir");
  }

  @Test
  void soDoesAWarning() {
    assertThat(Run.of("\u4e2d".repeat(60), "train -o %", folder.resolve("m.kgm")).err())
        .contains("needs --locale, --characters or --vocab");
  }

  @Test
  void soDoesAServersRefusal() throws IOException {
    try (KeygramServer server =
        KeygramServer.builder().port(0).addModel("en", TestModels.starter()).start()) {
      Run.of("nihao\n", "convert --server %", server.address())
          .assertFails(1, "serve it with --lexicon");
    }
  }
}

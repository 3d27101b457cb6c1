package dev.keygram.spark.internal;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.spi.CountingPlan;
import dev.keygram.training.spi.CountingTask;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileRangeTest {
  @Test
  void aFileThatChangedOrWentAfterItWasListedIsRefused(@TempDir Path folder) throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "some words\n");
    Storage storage = new Storage(new Configuration(), null, false);
    Messages messages = new Messages(new PrintWriter(Writer.nullWriter()));
    FileRange listed =
        new InputListing(storage, 1000, messages).split(List.of(text.toString())).get(0).get(0);
    CountingPlan.Text tokens = new CountingPlan.Text(true, Locale.ROOT, false, false, false);
    try (CountingTask task = new CountingTask(folder, 1_000_000)) {
      CountingTask.Reader reader =
          task.reader(new CountingPlan(tokens, 2, List.of(1L), List.of(), 10));
      ThrowingCallable read = () -> listed.read(storage, reader, ProgressListener.SILENT);
      assertThatCode(read).doesNotThrowAnyException();
      Files.writeString(text, "some words\nand more\n");
      assertThatThrownBy(read)
          .isInstanceOf(InputException.class)
          .hasMessage(text + ": the file has changed since the job started");
      Files.delete(text);
      assertThatThrownBy(read)
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith(text + ": ");
    }
  }
}

package dev.keygram.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.training.InputKind;
import dev.keygram.training.Trainer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Writes texts for the job, and trains on them and on its output. */
public final class TestFiles {
  private TestFiles() {}

  /** Writes a text in UTF-8, compressed as its name says. */
  @CanIgnoreReturnValue
  public static Path write(Path file, String text) throws IOException {
    return write(file, text.getBytes(UTF_8));
  }

  /** Writes bytes, compressed as the file's name says. */
  @CanIgnoreReturnValue
  public static Path write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.getParent());
    Outputs.writeCompressedByName(OutputTarget.of(file), out -> out.write(bytes));
    return file;
  }

  /** Writes a folder with a file of each kind that training reads, and some that it passes over. */
  public static Path everyKind(Path folder) throws IOException {
    for (String ending : List.of("txt", "gz", "bz2", "xz", "zst")) {
      write(folder.resolve("packed/text." + ending), "The cat sat. It came in " + ending + "!\n");
    }
    write(
        folder.resolve("utf16"),
        "The café is shut.\r\nThe cat sat.".getBytes(StandardCharsets.UTF_16));
    write(
        folder.resolve("a [1]: b.txt"),
        "\ufeffOne line\rand another\r\n\n\ufeffIşık ภาษาไทยง่าย 我们喜欢学习中文");
    write(
        folder.resolve("records"),
        """
        {"text": "We sail.\\nThe tide"}
        {"id": 2}
        {
          "text": "is out"
        }
        """);
    write(folder.resolve("_SUCCESS"), "");
    write(folder.resolve("_notes"), "An underscore hides nothing.");
    write(folder.resolve(".hidden/text"), "Never read.");
    write(folder.resolve(".utf16.crc"), "Not the checksum.");
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
      for (String name : List.of("packed/text.xz", "records", ".hidden/text")) {
        tar.putArchiveEntry(new TarArchiveEntry(folder.resolve(name), name));
        Files.copy(folder.resolve(name), tar);
        tar.closeArchiveEntry();
      }
    }
    write(folder.resolve("archive.tar.gz"), archive.toByteArray());
    return folder;
  }

  /** Returns the model that a trainer makes of some inputs, as ARPA. */
  public static String arpa(Trainer trainer, InputSource... inputs) throws IOException {
    ByteArrayOutputStream arpa = new ByteArrayOutputStream();
    trainer.memory(1_000_000).writeArpa(List.of(inputs), OutputTarget.of(arpa));
    return arpa.toString(UTF_8);
  }

  /** Returns the model from a job's folder. */
  public static String arpaFromCounts(Trainer trainer, Path counts) throws IOException {
    return arpa(trainer.inputKind(InputKind.COUNTS), InputSource.of(counts));
  }
}

package dev.keygram.cli;

import static dev.keygram.formats.testing.Packing.compress;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.Packing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the commands on the kinds of file that corpora come in. */
class CorpusCommandsTest {
  private static final String TEXT = "We sail to Oslo\nThen we sail to Bergen\n";
  private static final String RECORD =
      "{\"id\": 7, \"text\": \"" + TEXT.replace("\n", "\\n") + "\"}";
  private static final String NOTES = "{\"port\": \"Oslo\"}\nThen we sail to Bergen\n";

  @TempDir Path folder;

  private Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private Path archive() throws IOException {
    return file("corpus", compress("zstd", new Packing.Tar().add("a", RECORD).bytes()));
  }

  @Test
  void anArchiveOfRecordsTrainsAModelThatIsWrittenAndReadAsZstd() throws IOException {
    Path model = folder.resolve("model.arpa.zst");
    Run.of("", "train % -o %", archive(), model).output();
    Path plain = folder.resolve("model.arpa");
    Run.of(TEXT, "train -o %", plain).output();
    assertThat(Files.size(model)).isLessThan(Files.size(plain));
    assertThat(Run.of("", "export %", model).output())
        .isEqualTo(Run.of("", "export %", plain).output());
  }

  @Test
  void writtenFormsComeFromTheSameKindsOfFile() throws IOException {
    String arpa = Run.of(TEXT, "train -o -").output();
    Path expected = folder.resolve("expected.kgm");
    Path model = folder.resolve("model.kgm");
    String compile = "compile - --written-forms % -o %";
    Run.of(arpa, compile, file("text", TEXT.getBytes(UTF_8)), expected).output();
    Run.of(arpa, compile, archive(), model).output();
    assertThat(model).hasSameBinaryContentAs(expected);
    assertThat(Run.of("we sail to ber", "suggest --model %", model).output()).contains("Bergen");

    Path notes = file("notes", NOTES.getBytes(UTF_8));
    Run.of(arpa, compile, notes, model).assertFails(1, "notes, line 2", "with --plain-text");
    Run.of(arpa, compile + " --plain-text", notes, model).output();
  }

  @Test
  void aFileThatMayBeJsonNamesTheOptionThatChooses() {
    Run.of(NOTES, "train -o -").assertFails(1, "standard input, line 2", "with --plain-text");
    assertThat(Run.of(NOTES, "train --plain-text -o -").output()).contains("port oslo");
  }

  @Test
  void onlyCountsWithoutMarkersGetAWordOfThem() {
    String train = "train --from-counts --order 2 -o -";
    assertThat(Run.of("we\t2\nsail\t2\nwe sail\t2\n", train).err())
        .containsOnlyOnce("the sentence markers <s> and </s> are missing");
    Run marked = Run.of("<S>\t2\nwe\t2\n</S>\t2\n<S> we\t2\nwe </S>\t2\n", train);
    assertThat(marked.output()).contains("<s> we", "we </s>");
    assertThat(marked.err()).doesNotContainIgnoringCase("marker", "sentence", "<s>");
  }
}

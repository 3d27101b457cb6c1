package dev.keygram.cli;

import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each command here is refused before it listens. */
class ServeCommandTest {
  @TempDir Path folder;

  @Test
  void anOptionBeatsAVariableWhichBeatsTheFile() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("keygram.conf"),
            String.join(
                "\r\n",
                "\ufeff# a comment",
                "model = from-file.kgm",
                "max-text-bytes = 10MB",
                "allow-insecure = false"));
    Map<String, String> variables =
        Map.of(
            "KEYGRAM_CONFIG",
            config.toString(),
            "KEYGRAM_MODEL",
            "a=from-variable.kgm,b=other.kgm",
            "KEYGRAM_PORT",
            "tcp://127.0.0.1:50051");
    Run.of("", "serve --config %", config).assertFails(1, "from-file.kgm: no such file");
    Run.in(variables, "", "serve").assertFails(1, "from-variable.kgm: no such file");
    Run.in(variables, "", "serve --model from-option.kgm")
        .assertFails(1, "from-option.kgm: no such file");
  }

  @Test
  void aBadSettingIsNamedWithItsPlace() throws IOException {
    Path config = folder.resolve("keygram.conf");
    Run.of("", "serve --config %", Files.writeString(config, "port = 1\nprot = 2\n"))
        .assertFails(1, "line 2", "no setting \"prot\"");
    Run.of("", "serve --config %", Files.writeString(config, "\nport = many\n"))
        .assertFails(2, "line 2", "many");
    Run.in(Map.of("KEYGRAM_DRAIN", "soon"), "", "serve").assertFails(2, "KEYGRAM_DRAIN", "soon");
    Run.in(Map.of("KEYGRAM_MAX_STREAMS", "0"), "", "serve")
        .assertFails(2, "max-streams must be at least 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model = gone.kgm # the "old" one      | gone.kgm
          model = gone.kgm\t#old = new          | gone.kgm
          model = go#ne.kgm                     | go#ne.kgm
          model=#gone.kgm                       | #gone.kgm
          model = "go #ne.kgm" # with "a space" | go #ne.kgm
          """)
  void aHashAfterASpaceStartsAComment(String line, String file) throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("keygram.conf"), " # limits\nmax-streams = 7 # few\n" + line);
    Run.of("", "serve --config %", config).assertFails(1, file + ": no such file");
  }

  @Test
  void theConfigFileCanNameTheBlockedWords() throws IOException {
    Path config = Files.writeString(folder.resolve("keygram.conf"), "blocked-words = gone.txt\n");
    Run.of("", "serve --config %", config).assertFails(1, "gone.txt: no such file");
    // An empty list is taken, and the command goes on to its model.
    Run.of(
            "",
            "serve --model gone.kgm --blocked-words %",
            Files.createFile(folder.resolve("empty")))
        .assertFails(1, "gone.kgm: no such file");
  }

  @Test
  void listeningBeyondLoopbackUnguardedTakesAFlag() throws IOException {
    Run.of("", "serve --host 0.0.0.0 --model %", TestModels.starterFile())
        .assertFails(2, "--allow-insecure");
    Run.of(
            "",
            "serve --host 0.0.0.0 --model % --token-file %",
            TestModels.starterFile(),
            Files.writeString(folder.resolve("tokens"), "one"))
        .assertFails(2, "needs TLS");
  }
}

package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 5, unit = TimeUnit.MINUTES)
class PackagedIT {
  private static final String STARTER = "--model=en=" + TestModels.starterFile();
  private static final String TEXT = "I got a letter form my mother.\n";

  @TempDir Path folder;

  @Test
  void englishLoadsNoLibraryThatOnlyOtherLanguagesAndFilesNeed() throws IOException {
    Path model = folder.resolve("en.kgm");
    Path log = folder.resolve("classes");
    for (String arguments :
        List.of(
            "train --locale en-GB -o " + model, "suggest --model " + model, "check", "suggest")) {
      ProcessBuilder command = Packaged.keygram(Splitter.on(' ').splitToList(arguments).toArray());
      command.command().add(1, "-Xlog:class+load:file=" + log);
      Packaged.run(command, "Dr. Lee’s café — “NAÏVE”, isn’t it… 😀 Zzyzx cafe\n").output();
      assertThat(Files.readString(log))
          .contains("dev.keygram.locales.")
          .doesNotContain("com.ibm.icu.", "org.apache.lucene.", "com.github.luben.");
    }
  }

  @Test
  void servesMutualTlsWithTokensToADnsName() throws Exception {
    Certificates server = Certificates.create(folder, "server");
    Certificates client = Certificates.create(folder, "client");
    Certificates untrusted = Certificates.create(folder, "untrusted");
    Path tokens = Files.writeString(folder.resolve("tokens"), "# one a line\nright\nalso-right\n");
    Path config =
        Files.writeString(
            folder.resolve("config"),
            "tls-cert = "
                + server.certificate()
                + "\ntls-key = "
                + server.key()
                + "\ntls-client-ca = "
                + client.certificate()
                + "\ntoken-file = "
                + tokens
                + "\n");
    try (Packaged.Replica replica = Packaged.serve(0, smallModel(), "--config", config)) {
      String target = "dns:///localhost:" + replica.port();
      assertThat(
              Packaged.run(
                      TEXT,
                      "check",
                      "--server",
                      target,
                      "--tls-ca",
                      server.certificate(),
                      "--tls-cert",
                      client.certificate(),
                      "--tls-key",
                      client.key(),
                      "--token-file",
                      tokens)
                  .output())
          .contains("form -> from");
      String command = "models --server " + target + " --tls-ca % --tls-cert % --tls-key %";
      Run.of("", command, server.certificate(), client.certificate(), client.key())
          .assertFails(1, "needs a bearer token");
      Run.of(
              "",
              command + " --token-file %",
              server.certificate(),
              client.certificate(),
              client.key(),
              Files.writeString(folder.resolve("wrong"), "righ"))
          .assertFails(1, "not one of this server's");
      Run.of(
              "",
              command + " --token-file %",
              server.certificate(),
              untrusted.certificate(),
              untrusted.key(),
              tokens)
          .assertFails(1, "can't reach");
      Run.of("", command, untrusted.certificate(), client.certificate(), client.key())
          .assertFails(1, "not trusted");
      Run.of("", command, server.certificate(), client.certificate(), untrusted.key())
          .assertFails(1, "untrusted.key: this is not the key");
      Run.of("", "models --server " + target).assertFails(1, "--tls");
    }
  }

  @Test
  void theLoadTestStartsItsServersAndChecksTheirAnswers() throws IOException {
    Path html = folder.resolve("report.html");
    List<JsonObject> rows =
        Packaged.run(
                "",
                "loadtest",
                smallModel(),
                "--workload=keys",
                "--flags=both",
                "--streams=4",
                "--duration=500ms",
                "--warm-up=20ms",
                "--json",
                "--html",
                html)
            .json()
            .getAsJsonArray("results")
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    assertThat(rows)
        .allMatch(
            row ->
                row.get("checked").getAsInt() > 0
                    && row.get("errors").getAsInt() == 0
                    && row.get("messages_per_second").getAsDouble() > 0
                    && row.get("server_cpu_us").getAsDouble() > 0
                    && !row.get("text_repeated").getAsBoolean()
                    && row.get("cache").getAsBoolean()
                        != row.get("throughput_vs_cache_off").isJsonNull())
        .map(
            row -> row.get("model").getAsString() + " " + row.get("cache") + " " + row.get("flags"))
        .containsExactly(
            "echo false false", "en false false", "en false true", "en true false", "en true true");
    assertThat(rows.get(4).get("hit_rate").getAsDouble()).isBetween(0.0, 1.0);
    assertThat(Files.readString(html))
        .contains("Size against speed", "cache on \u00f7 off", "echarts");
  }

  private String smallModel() throws IOException {
    return "--model=en="
        + Files.write(folder.resolve("small.kgm"), TestModels.bytes(TestModels.smallEnglish()));
  }

  @Test
  void theExampleOfTheWholeApiRuns(@TempDir Path folder) throws IOException {
    Path text =
        Files.writeString(folder.resolve("text"), "The cat sat on the mat.\nThe dog sat too.\n");
    assertThat(runJavaExample("BuildAModel", text.toString(), text.toString(), folder.toString()))
        .contains("Counting...")
        .containsPattern(
            "saved: " + Files.size(folder.resolve("model.kgm")) + " bytes, saves [1-9]")
        .containsPattern("starter: \\d+ bytes, saves [1-9]");
  }

  @Test
  void theExamplesAndAUnaryLoadTestRunAgainstAServer() throws IOException {
    try (Packaged.Replica replica = Packaged.serve(0, STARTER)) {
      assertThat(
              Packaged.run(
                      "",
                      "loadtest",
                      "--server",
                      replica.address(),
                      "--unary",
                      "--text",
                      Files.writeString(folder.resolve("text"), TEXT),
                      "--rate=200",
                      "--streams=2",
                      "--flags=on",
                      "--duration=500ms",
                      "--warm-up=0")
                  .output())
          .containsPattern("\nen .* repeated .* 100 +0\n");
      assertThat(runJavaExample("TypeASentence", replica.address())).contains("form -> from");
      assertThat(runJavaExample("TypeOnAKeyboard", replica.address()))
          .contains("offered: Okonkwo", "I told Okonkwo the news and Okonkwo said Okonkwo");
      assumeTrue(
          Files.isDirectory(Path.of("../examples/node/node_modules")),
          "needs `npm install` in examples/node");
      assertThat(runNodeExample("type.js", replica.address())).contains("form -> from");
      assertThat(runNodeExample("keyboard.js", replica.address())).contains("I don't know the way");
    }
  }

  private static String runJavaExample(String name, String... arguments) throws IOException {
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            "target/keygram.jar",
            "../examples/java/src/main/java/dev/keygram/examples/" + name + ".java");
    java.command().addAll(List.of(arguments));
    return Packaged.run(java, "").output();
  }

  private static String runNodeExample(String script, String address) throws IOException {
    return Packaged.run(new ProcessBuilder("node", "../examples/node/" + script, address), "")
        .output();
  }
}

package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The launcher's class-data-sharing archive, which may only ever change how soon Keygram starts.
 */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final Path BUILT = Path.of("target", "keygram.jar");

  @TempDir Path folder;

  /**
   * Checks what {@code --version} prints, and returns whether its classes came from the archive.
   */
  private boolean sharesClasses(Path jar) throws IOException {
    Path log = folder.resolve("classes");
    ProcessBuilder command = new ProcessBuilder("src/dist/bin/keygram", "--version");
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().put("KEYGRAM_JAR", jar.toString());
    command.environment().put("JAVA_OPTS", "-Xlog:class+load:file=" + log + "::filecount=0");

    Run run = Packaged.run(command, "");

    assertThat(run.output()).isEqualTo("keygram " + System.getProperty("keygram.version") + "\n");
    assertThat(run.err()).doesNotContainIgnoringCase("archive");
    return Files.readString(log).contains("dev.keygram.cli.Main source: shared objects file");
  }

  @Test
  void usesTheArchiveThatTheBuildMade() throws IOException {
    assumeTrue(Files.exists(Path.of("target", "keygram.jsa")), "this runtime makes no archive");

    assertThat(sharesClasses(BUILT)).isTrue();
  }

  @Test
  void passesSilentlyOverAnArchiveOfOtherJarsOrADamagedOne() throws IOException {
    Path built = Path.of("target", "keygram.jsa");
    assumeTrue(Files.exists(built), "this runtime makes no archive");
    Path home = Files.createDirectory(folder.resolve("with a space"));
    Path jar = Files.copy(BUILT, home.resolve("keygram.jar"));
    Files.createSymbolicLink(home.resolve("lib"), Path.of("target", "lib").toAbsolutePath());
    byte[] whole = Files.readAllBytes(built);
    Files.createSymbolicLink(
        home.resolve("keygram.jsa." + whole.length),
        Path.of(System.getProperty("java.home"), "bin", "java"));

    for (byte[] archive :
        List.of(whole, Arrays.copyOf(whole, whole.length / 2), new byte[whole.length])) {
      Files.write(home.resolve("keygram.jsa"), archive);
      assertThat(sharesClasses(jar)).isFalse();
    }
  }
}

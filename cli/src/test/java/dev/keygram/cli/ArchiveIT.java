package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.keygram.formats.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 5, unit = TimeUnit.MINUTES)
@org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
class ArchiveIT {
  @Test
  void theUnpackedArchiveRunsTheDemoWithoutAWarning(@TempDir Path folder) throws IOException {
    String name = "keygram-" + System.getProperty("keygram.version");
    Path archive = Path.of("target", name + ".tar.gz");
    assumeTrue(Files.exists(archive), "-Dquick leaves the archive out");
    Path parent = Files.createDirectory(folder.resolve("with a space"));
    Packaged.run(new ProcessBuilder("tar", "xzf", archive.toString(), "-C", parent.toString()), "")
        .output();
    Path home = parent.resolve(name);
    ProcessBuilder command =
        new ProcessBuilder(
                Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/keygram"))
                    .toString(),
                "demo")
            .directory(folder.toFile());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Run demo = Packaged.run(command, "");
    assertThat(demo.output())
        .contains("form -> from", "London", "thank you", "Priyanka")
        .contains(Models.formats());
    assertThat(demo.err()).doesNotContainIgnoringCase("warning");
    assertThat(home.resolve("completion/keygram.bash")).content().contains("--budget");
    assertThat(home.resolve("THIRD-PARTY.txt")).content().contains("io.grpc:grpc-netty-shaded");
  }
}

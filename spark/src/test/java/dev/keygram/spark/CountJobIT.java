package dev.keygram.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import com.google.common.hash.HashingOutputStream;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.training.InputKind;
import dev.keygram.training.Trainer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar as {@code spark-submit} does. */
class CountJobIT {
  /** A stage has this many tasks, so that both executors have more waiting. */
  private static final int PARTITIONS = 4;

  private static final int CLUSTER_WORDS = 3_000_000;

  @TempDir Path folder;

  @Test
  void theJarHasNoClassThatCouldClashWithSparks() throws IOException {
    try (ZipFile jar = new ZipFile(Submission.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("dev/keygram/"));
    }
  }

  /** The files need each relocated library, and Spark's own zstd. */
  @Test
  void theJarReadsEveryKindOfFileAndLogsNoText() throws Exception {
    Path texts = TestFiles.everyKind(folder.resolve("texts"));
    Path counts = folder.resolve("counts");
    try (Submission job =
        new Submission(
            folder.resolve("home"),
            "local[2]",
            List.of(),
            texts,
            "-o",
            counts,
            "--locale=th",
            "--min-count=1,1,2")) {
      assertThat(job.finish()).as(job.log()).isZero();
      assertThat(job.log())
          .contains("keygram: wrote")
          .doesNotContain("tide", "underscore", "\tat ");
    }
    assertThat(TestFiles.arpaFromCounts(new Trainer(), counts))
        .isEqualTo(
            TestFiles.arpa(
                new Trainer().locale(Locale.forLanguageTag("th")).minCounts(List.of(1L, 1L, 2L)),
                InputSource.of(texts)))
        .contains("\t喜欢");
  }

  @Test
  void badTextEndsTheJobWithOneLineAndNoStackTrace() throws Exception {
    Path text = TestFiles.write(folder.resolve("text"), "one\nsecret\0\n");
    Path counts = folder.resolve("counts");
    try (Submission job =
        new Submission(folder.resolve("home"), "local[2]", List.of(), text, "-o", counts)) {
      assertThat(job.finish()).as(job.log()).isEqualTo(1);
      assertThat(job.log())
          .contains("keygram: " + text + ", line 2: this is not text")
          .doesNotContain("secret", "\tat ");
    }
    assertThat(counts).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aClusterThatLosesAnExecutorGivesTheTrainersModel() throws Exception {
    Path text = startOf(SharedData.path("text/train.txt.xz"));
    Path counts = folder.resolve("counts");
    List<String> settings =
        List.of(
            "spark.executor.memory=512m",
            // The job is too short for C2 to pay.
            "spark.executor.extraJavaOptions=-XX:+UseSerialGC -XX:TieredStopAtLevel=1",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.cores.max=2",
            "spark.locality.wait=0",
            // A dead executor's files are then given up at once, and not after 15 seconds.
            "spark.shuffle.io.maxRetries=0");
    try (Submission job =
        new Submission(
            folder.resolve("home"),
            "local-cluster[2,1,512]",
            settings,
            text,
            "-o",
            counts,
            "--tokenized",
            "--partitions",
            PARTITIONS)) {
      // By now each executor holds a part of every shuffle, and is writing shards.
      String stage =
          job.await(
                  Pattern.compile(
                      "Submitting \\d+ missing tasks from ResultStage (\\d+) \\(UnionRDD"))
              .group(1);
      String victim =
          job.await(
                  Pattern.compile(
                      "Starting task 3\\.0 in stage " + stage + "\\.0 .*executor (\\d+)"))
              .group(1);
      assertThat(job.executor(victim).destroyForcibly()).isTrue();

      assertThat(job.finish()).as(job.log()).isZero();
      assertThat(job.log())
          .containsPattern("Finished task .*\\(executor 0\\)")
          .containsPattern("Finished task .*\\(executor 1\\)")
          .contains("Lost executor " + victim + " ", "Shuffle files lost for executor: " + victim)
          // Spark words a running task's loss by whether the worker or the socket told it first.
          .containsPattern(
              "task \\S+ in stage "
                  + stage
                  + "\\.0 .*(ExecutorLostFailure|while it was being computed, its executor exited)")
          .contains("Resubmitting");
    }
    assertThat(hashOfModel(InputKind.COUNTS, counts))
        .isEqualTo(hashOfModel(InputKind.TOKENIZED, text));
  }

  /** Copies enough of a text that an executor is still at its task when it is killed. */
  private Path startOf(Path text) throws IOException {
    Path start = folder.resolve("start.txt");
    try (LineReader lines = LineReader.open(InputSource.of(text));
        Writer out = Files.newBufferedWriter(start)) {
      for (int words = 0; words < CLUSTER_WORDS && lines.next(); words += lines.fieldCount()) {
        out.append(lines.text()).append('\n');
      }
    }
    return start;
  }

  /** The ARPA file is too large to keep in this JVM's heap. */
  private static HashCode hashOfModel(InputKind kind, Path input) throws IOException {
    HashingOutputStream arpa =
        new HashingOutputStream(Hashing.sha256(), OutputStream.nullOutputStream());
    List<Long> sizes =
        new Trainer()
            .inputKind(kind)
            .memory(48_000_000)
            .writeArpa(List.of(InputSource.of(input)), OutputTarget.of(arpa));
    assertThat(sizes.get(2)).isGreaterThan(1_500_000);
    return arpa.hash();
  }
}

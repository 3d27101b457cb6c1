package dev.keygram.spark.internal;

import static dev.keygram.spark.TestFiles.arpa;
import static dev.keygram.spark.TestFiles.arpaFromCounts;
import static dev.keygram.spark.TestFiles.everyKind;
import static dev.keygram.spark.TestFiles.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.io.InputSource;
import dev.keygram.training.InputKind;
import dev.keygram.training.Smoothing;
import dev.keygram.training.Trainer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the job in this JVM, and holds it to what the trainer does with the same files. */
class CountCommandTest {
  private static JavaSparkContext spark;

  @TempDir Path folder;
  private Path counts;
  private String errors;
  private int runs;

  @BeforeAll
  static void startSpark() {
    SparkConf conf =
        new SparkConf()
            .setMaster("local[2,2]")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1")
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .set("spark.hadoop.fs.remote.impl", RemoteFileSystem.class.getName());
    spark =
        new JavaSparkContext(CountCommand.configure(conf)) {
          @Override
          public void close() {
            // The next test uses it too.
          }
        };
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  /** Runs the job with a new output, and returns its exit status. */
  private int run(Object... args) {
    counts = folder.resolve("counts" + runs++);
    return execute(Stream.concat(Stream.of("-o", counts), Stream.of(args)).toArray());
  }

  private int execute(Object... args) {
    StringWriter err = new StringWriter();
    int status =
        CountCommand.execute(
            Stream.of(args).map(String::valueOf).toArray(String[]::new),
            () -> spark,
            new PrintWriter(new StringWriter()),
            new PrintWriter(err));
    errors = err.toString();
    return status;
  }

  private String model(Object... args) throws IOException {
    assertThat(run(args)).as(errors).isZero();
    return arpaFromCounts(new Trainer(), counts);
  }

  private void assertRefused(String message, Object... args) {
    assertThat(run(args)).as(errors).isEqualTo(1);
    assertThat(errors).contains(message).hasLineCount(1);
    assertThat(counts).doesNotExist();
  }

  @Test
  void readsEveryKindOfFileAsTheTrainerDoes() throws IOException {
    Path texts = everyKind(folder.resolve("texts"));
    String expected = arpa(new Trainer(), InputSource.of(texts));
    assertThat(model(texts))
        .isEqualTo(expected)
        .contains("café", "tide", "underscore")
        .doesNotContain("never");
    assertThat(errors).contains("warning: " + texts.resolve("records"), "wrote " + counts);
    assertThat(counts.resolve("_SUCCESS")).isEmptyFile();
    assertThat(counts.resolve("_temporary")).doesNotExist();
    // Only plain text in UTF-8 may be split.
    assertThat(model("remote:" + texts, "--split-bytes=20", "--partitions=2")).isEqualTo(expected);
  }

  @Test
  void aSplitMayFallAnywhereInALine() throws IOException {
    Path text =
        write(
            folder.resolve("text"),
            "\ufeffé b\r\n\r\nBZh91AY&SY c\r{\"text\": \"d\"}\n\ufeffa long line of 我们\nend");
    assertThat(model(text, "--tokenized", "--split-bytes=2", "--partitions=1"))
        .isEqualTo(arpa(new Trainer().inputKind(InputKind.TOKENIZED), InputSource.of(text)));
  }

  @Test
  void takesTheTrainersOptions() throws IOException {
    Path text =
        write(
            folder.resolve("text"),
            "{\"text\": \"Çay, ILIK çay.\"}\nÇay, ILIK su. Çay, ILIK çay.\n"
                .getBytes(Charset.forName("windows-1254")));
    InputSource source =
        InputSource.of(text).withEncoding(Charset.forName("windows-1254")).withPlainText(true);
    assertThat(
            run(
                text,
                "--encoding=windows-1254",
                "--plain-text",
                "--locale=tr",
                "--keep-punctuation",
                "--order=4",
                "--min-count=1,2",
                "--max-vocab=5"))
        .isZero();
    for (Smoothing smoothing : Smoothing.values()) {
      assertThat(arpaFromCounts(new Trainer().order(4).smoothing(smoothing), counts))
          .isEqualTo(
              arpa(
                  new Trainer()
                      .order(4)
                      .smoothing(smoothing)
                      .locale(Locale.forLanguageTag("tr"))
                      .keepPunctuation(true)
                      .minCounts(List.of(1L, 2L))
                      .maxWords(5),
                  source));
    }

    Path chinese = write(folder.resolve("chinese"), "我们喜欢 Java。我们学习。");
    assertThat(model(chinese, "--characters", "--keep-case"))
        .isEqualTo(
            arpa(new Trainer().splitCharacters(true).keepCase(true), InputSource.of(chinese)));
    assertThat(model(chinese, "--vocab", write(folder.resolve("words"), "我们\n学习\nabsent\n")))
        .isEqualTo(
            arpa(new Trainer().vocabulary(List.of("我们", "学习", "absent")), InputSource.of(chinese)));
  }

  @Test
  void aGlobMatchesAsAShellsDoes() throws IOException {
    Path first = write(folder.resolve("a/1.txt"), "one");
    Path second = write(folder.resolve("b/2.txt"), "two");
    Path literal = write(folder.resolve("[a].md"), "three");
    write(folder.resolve("b/.3.txt"), "hidden");
    write(folder.resolve(".c/4.txt"), "hidden");
    assertThat(model(folder + "/*/*.txt", literal))
        .isEqualTo(
            arpa(
                new Trainer(),
                InputSource.of(first),
                InputSource.of(second),
                InputSource.of(literal)));
  }

  @Test
  void badTextIsRefusedWithItsLineInTheWholeFile() throws IOException {
    Path text =
        write(
            folder.resolve("text"),
            "one\r\ntwo\rthree\n\r\nfive\r\nsecret caf\u00e9\nseven\n".getBytes(ISO_8859_1));
    for (int splitBytes : new int[] {1000, 11, 7}) {
      assertRefused(
          text + ", line 6: this is not valid UTF-8", text, "--split-bytes=" + splitBytes);
      assertThat(errors).contains("--encoding").doesNotContain("secret");
    }
    assertRefused(
        "line 2: </s> stands inside a sentence", write(text, "a\nb </s> c\n"), "--tokenized");
    assertRefused("line 2", write(text, "{\"text\": \"a\"}\n{\"text\": secret}\n"));
    assertThat(errors).doesNotContain("secret");
    assertRefused("this is a zip archive", write(text, "PK\u0003\u0004"));
    byte[] packed =
        Files.readAllBytes(write(folder.resolve("text.gz"), "some words\n".repeat(100)));
    assertRefused("truncated", write(text, Arrays.copyOf(packed, packed.length - 10)));
    assertRefused("there are no words", write(text, "\n...\n"));
  }

  @Test
  void badPathsAreRefused() throws IOException {
    assertRefused("absent: no such file or folder", folder.resolve("absent"));
    assertRefused("no file matches", folder + "/*.txt");
    assertRefused("Illegal file pattern", folder + "/[a");
    assertRefused("Hadoop can't use this path", "nosuchscheme:/text");
    Path texts = Files.createDirectory(folder.resolve("texts"));
    assertRefused("there are no words", texts);
    Path text = write(texts.resolve("text"), "two words");
    assertRefused(
        "no such folder for temporary files", text, "--temp-dir", folder.resolve("absent"));
    assertRefused("expected one word a line", text, "--vocab", text);
    Files.createSymbolicLink(texts.resolve("loop"), texts);
    assertRefused("a link leads back to its own folder", texts);
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Path text = write(folder.resolve("texts/text"), "some words");
    for (Path output : List.of(text, text.getParent(), text.resolve("below"))) {
      assertThat(execute(text, "-o", output)).isEqualTo(1);
      assertThat(errors).startsWith("keygram: " + text.getParent());
      assertThat(text).hasContent("some words");
    }
  }

  @Test
  void aFailureOfTheStorageIsTriedAgain() throws IOException {
    Path text = write(folder.resolve("text.gz"), "some words");
    RemoteFileSystem.FAILURES.set(1);
    assertThat(model("remote:" + text)).isEqualTo(arpa(new Trainer(), InputSource.of(text)));
    assertThat(RemoteFileSystem.FAILURES).hasValue(0);
    RemoteFileSystem.FAILURES.set(2);
    assertRefused("the job failed: connection reset", "remote:" + text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--order=17|--order",
        "--order=x|--order",
        "--min-count=1,1,1,1|--min-count",
        "--max-vocab=0|--max-vocab",
        "--partitions=0|--partitions",
        "--split-bytes=0|--split-bytes",
        "--locale=qqq|unknown locale",
        "--encoding=nope|--encoding nope",
        "--tokenized --keep-case|--tokenized can't",
        "--vocab=words --characters|--vocab can't",
        "--smoothing=kn|Unknown option",
        "-|standard input"
      })
  void badOptionsAreRefusedBeforeAnyFileIsOpened(String options, String message) {
    assertThat(run((Object[]) ("absent " + options).split(" ", -1))).isEqualTo(2);
    assertThat(errors).contains(message).hasLineCount(1);
  }
}

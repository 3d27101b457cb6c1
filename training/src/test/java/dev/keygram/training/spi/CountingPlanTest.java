package dev.keygram.training.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.training.InputKind;
import dev.keygram.training.Smoothing;
import dev.keygram.training.Trainer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the models from a job's folder to those that the trainer makes from the text. */
class CountingPlanTest {
  private static final int ALL = Integer.MAX_VALUE;
  private static final CountingPlan.Text TOKENS =
      new CountingPlan.Text(true, Locale.ROOT, false, false, false);
  private static final List<String> TEXTS = texts(new Random(1), 3, 150);

  @TempDir Path folder;

  /** Returns texts whose words are about as unevenly common as a language's. */
  private static List<String> texts(Random random, int count, int lines) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      StringBuilder text = new StringBuilder();
      for (int line = 0; line < lines; line++) {
        for (int words = 1 + random.nextInt(8); words > 0; words--) {
          text.append('w')
              .append((int) Math.pow(400, Math.pow(random.nextDouble(), 2)))
              .append(' ');
        }
        text.append('\n');
      }
      texts.add(text.toString());
    }
    return texts;
  }

  private static List<InputSource> sources(List<String> texts) {
    return texts.stream().map(text -> InputSource.ofText("text", text)).toList();
  }

  private static String arpa(Trainer trainer, List<InputSource> inputs) throws IOException {
    ByteArrayOutputStream arpa = new ByteArrayOutputStream();
    trainer.memory(1_000_000).writeArpa(inputs, OutputTarget.of(arpa));
    return arpa.toString(UTF_8);
  }

  private static String merged(Trainer trainer, Path... inputs) throws IOException {
    return arpa(
        trainer.inputKind(InputKind.COUNTS), Stream.of(inputs).map(InputSource::of).toList());
  }

  private static String fromTexts(Trainer trainer) throws IOException {
    return arpa(trainer.inputKind(InputKind.TOKENIZED), sources(TEXTS));
  }

  private Path job(String name, Long... minCounts) throws IOException {
    return job(name, new CountingPlan(TOKENS, 3, List.of(minCounts), List.of(), ALL), TEXTS);
  }

  private Path job(String name, CountingPlan plan, List<String> texts) throws IOException {
    LocalJob.run(plan, texts, 2, folder.resolve(name));
    return folder.resolve(name);
  }

  private static List<Path> shards(Path job) throws IOException {
    try (Stream<Path> files = Files.list(job)) {
      return files.filter(file -> file.toString().endsWith(".gz")).sorted().toList();
    }
  }

  private static String unzip(Path... shards) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path shard : shards) {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(shard))) {
        text.append(new String(in.readAllBytes(), UTF_8));
      }
    }
    return text.toString();
  }

  private static String allLines(Path job) throws IOException {
    return unzip(shards(job).toArray(Path[]::new));
  }

  private static void assertRefused(Trainer trainer, String message, Path... inputs) {
    assertThatThrownBy(() -> merged(trainer, inputs))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void givesTheTrainersModelWhateverTheSettings() throws IOException {
    for (int seed = 0; seed < 36; seed++) {
      Random random = new Random(31L * seed + 7);
      List<String> texts = texts(random, 1 + random.nextInt(3), seed % 5 == 0 ? 2 : 300);
      int order = seed == 1 ? 16 : 1 + seed % 6;
      List<String> words =
          seed % 4 == 3
              ? List.of("w1", "absent", "w3", "w2", "<s>", "w40", "w399", "w7")
              : List.of();
      List<Long> minCounts =
          new ArrayList<>(random.longs(1 + random.nextInt(order), 1, 4).boxed().toList());
      minCounts.set(0, words.isEmpty() ? minCounts.get(0) : 1);
      int maxWords = random.nextBoolean() ? ALL : 1 + random.nextInt(150);
      Path job = folder.resolve("job" + seed);
      LocalJob.run(
          new CountingPlan(TOKENS, order, minCounts, words, maxWords),
          texts,
          1 + random.nextInt(4),
          job);
      for (Smoothing smoothing : Smoothing.values()) {
        Trainer trainer =
            new Trainer()
                .order(order)
                .smoothing(smoothing)
                .minCounts(minCounts)
                .vocabulary(words)
                .maxWords(maxWords);
        String expected = arpa(trainer.inputKind(InputKind.TOKENIZED), sources(texts));
        // The job's settings may be given again, or left out.
        assertThat(
                merged(
                    seed % 2 == 0 ? trainer : new Trainer().order(order).smoothing(smoothing), job))
            .as("seed %s, %s", seed, smoothing)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void shardsWithCutOffsKeepTheDiscountsOfTheWholeText() throws IOException {
    List<String> texts = texts(new Random(2), 2, 2500);
    List<Long> minCounts = List.of(1L, 2L, 3L);
    Path job = job("job", new CountingPlan(TOKENS, 3, minCounts, List.of(), ALL), texts);
    for (Smoothing smoothing : Smoothing.values()) {
      List<String> warnings = new ArrayList<>();
      assertThat(merged(new Trainer().smoothing(smoothing).listener(warnings::add), job))
          .isEqualTo(
              arpa(
                  new Trainer()
                      .smoothing(smoothing)
                      .minCounts(minCounts)
                      .inputKind(InputKind.TOKENIZED),
                  sources(texts)));
      // The shards have no bigram or trigram that occurs once, yet both orders' discounts fit.
      assertThat(warnings).noneMatch(warning -> warning.matches(".*of order [0-9, ]*[23].*"));
    }
    assertThat(allLines(job).lines().filter(line -> line.contains(" ")))
        .isNotEmpty()
        .noneMatch(line -> line.contains("\t1:"));
  }

  @Test
  void writesTheStatisticsThatTheDroppedNgramsWouldHaveGiven() throws IOException {
    Path job =
        job(
            "job",
            new CountingPlan(TOKENS, 3, List.of(1L, 2L), List.of(), ALL),
            List.of("a b c\na b c\nx b c\na b d\n"));
    assertThat(allLines(job).lines().filter(line -> line.contains(" ")))
        .containsExactlyInAnyOrder(
            "<s> a\t3:3:1:1",
            "a b\t3:1",
            "b c\t3:2:1:1",
            "c </s>\t3:1",
            "<s> a b\t3:3",
            "a b c\t2:2:1:1",
            "b c </s>\t3:3");
  }

  @Test
  void plainShardsAreSortedAndHoldWhatTheTrainerCounts() throws IOException {
    Path job = job("job", 1L);
    for (Path shard : shards(job)) {
      assertThat(unzip(shard).lines().toList()).isSorted();
    }
    ByteArrayOutputStream counts = new ByteArrayOutputStream();
    new Trainer()
        .inputKind(InputKind.TOKENIZED)
        .writeCounts(sources(TEXTS), OutputTarget.of(counts));
    assertThat(allLines(job).lines().sorted().toList())
        .isEqualTo(
            Stream.concat(counts.toString(UTF_8).lines(), Stream.of("<s>\t450"))
                .distinct()
                .sorted()
                .toList());
    assertThat(arpa(new Trainer().inputKind(InputKind.COUNTS), sources(List.of(allLines(job)))))
        .isEqualTo(fromTexts(new Trainer()));
  }

  @Test
  void servesALowerOrderAndHigherCutOffs() throws IOException {
    Path job = job("job", 1L, 2L, 2L);
    assertThat(merged(new Trainer().order(2), job))
        .isEqualTo(fromTexts(new Trainer().order(2).minCounts(List.of(1L, 2L))));
    assertThat(merged(new Trainer().order(1), job)).isEqualTo(fromTexts(new Trainer().order(1)));
    List<Long> higher = List.of(1L, 4L, 3L);
    assertThat(merged(new Trainer().minCounts(higher), job))
        .isEqualTo(fromTexts(new Trainer().minCounts(higher)));
  }

  @Test
  void plainFoldersAddUpAndTakeAnyCutOff() throws IOException {
    CountingPlan plan = new CountingPlan(TOKENS, 3, List.of(1L), List.of(), ALL);
    Path first = job("first", plan, TEXTS.subList(0, 1));
    Path second = job("second", plan, TEXTS.subList(1, 3));
    List<Long> minCounts = List.of(2L, 1L, 2L);
    assertThat(merged(new Trainer().minCounts(minCounts).maxWords(50), first, second))
        .isEqualTo(fromTexts(new Trainer().minCounts(minCounts).maxWords(50)));
  }

  @Test
  void tokensThatPlainCountsWouldChangeStayAsTheyAre() throws IOException {
    List<String> texts =
        List.of(
            "<S> a </S> <UNK> b",
            "<s> \ufeffa <unk> 12 1:2 </s>",
            "\u0001 a\u00a0b \ud83d\ude00 \uffff");
    Path job = job("job", new CountingPlan(TOKENS, 3, List.of(1L), List.of(), ALL), texts);
    assertThat(merged(new Trainer(), job))
        .isEqualTo(arpa(new Trainer().inputKind(InputKind.TOKENIZED), sources(texts)));
  }

  @ParameterizedTest
  @CsvSource({
    "und,false,false,false",
    "tr,false,true,false",
    "fr,true,true,false",
    "zh,false,false,true",
    "th,true,false,false"
  })
  void rawTextGivesTheSameCompiledFile(
      String tag, boolean keepCase, boolean keepPunctuation, boolean characters)
      throws IOException {
    List<String> pieces =
        List.of(
            "I",
            "İstanbul",
            "l'été",
            "Mr.",
            ". ",
            " ",
            " ",
            " ",
            "\n",
            "<s>",
            "</S>",
            "\ufeff",
            "\u00a8",
            "\u200b",
            "\u00a0",
            "\u2028",
            "\u0301",
            "\ufdfa",
            "\u0007",
            "我们",
            "ภาษาไทย",
            "3:4",
            "-",
            "\ud83d\ude00");
    Random random = new Random(3);
    List<String> texts =
        List.of(
            random
                .ints(3000, 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining()));
    Locale locale = Locale.forLanguageTag(tag);
    Path job =
        job(
            "job",
            new CountingPlan(
                new CountingPlan.Text(false, locale, keepCase, keepPunctuation, characters),
                3,
                List.of(1L, 1L, 2L),
                List.of(),
                ALL),
            texts);
    Trainer trainer =
        new Trainer()
            .locale(locale)
            .keepCase(keepCase)
            .keepPunctuation(keepPunctuation)
            .splitCharacters(characters)
            .minCounts(List.of(1L, 1L, 2L))
            .writtenForms(false);
    assertThat(
            compiled(new Trainer().inputKind(InputKind.COUNTS).train(List.of(InputSource.of(job)))))
        .isEqualTo(compiled(trainer.train(sources(texts))));
  }

  private static byte[] compiled(NgramTable table) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Models.save(new ModelCompiler().compile(table), OutputTarget.of(file));
    return file.toByteArray();
  }

  @Test
  void readsAFolderAsAnArchiveByItsShardsOrUnpacked() throws IOException {
    Path job = job("_temporary/job", 1L, 1L, 2L);
    String expected = fromTexts(new Trainer().minCounts(List.of(1L, 1L, 2L)));
    assertThat(merged(new Trainer(), shards(job).toArray(Path[]::new))).isEqualTo(expected);

    Path archive = folder.resolve("job.tar");
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(archive))) {
      for (Path file : Iterables.concat(shards(job), List.of(job.resolve(CountingPlan.MANIFEST)))) {
        tar.putArchiveEntry(new TarArchiveEntry(file, file.getFileName().toString()));
        Files.copy(file, tar);
        tar.closeArchiveEntry();
      }
    }
    assertThat(merged(new Trainer(), archive)).isEqualTo(expected);

    Path packed = job.resolve("part-2gram-00000.gz");
    Files.writeString(job.resolve("part-2gram-00000"), unzip(packed).replace("\n", "\r\n"));
    Files.delete(packed);
    Files.write(job.resolve(".part-1gram-00000.gz.crc"), new byte[] {'c', 'r', 'c', 0, -1});
    Files.writeString(job.resolve("_SUCCESS"), "{\"committer\": \"magic\"}");
    Files.writeString(job.resolve("README"), "Counted on Monday.\n", StandardCharsets.UTF_16);
    assertThat(
            arpa(
                new Trainer().inputKind(InputKind.COUNTS),
                List.of(InputSource.of(job).withEncoding(StandardCharsets.UTF_16))))
        .isEqualTo(expected);
  }

  @Test
  void refusesAFolderThatIsNotWhole() throws IOException {
    Path job = job("job", 1L);
    Path shard = job.resolve("part-3gram-00001.gz");
    Path unpacked = job.resolve("part-3gram-00001");
    String lines = unzip(shard);
    assertRefused(new Trainer(), "part-3gram-00001.gz: this shard is given twice", job, shard);
    Path extra = Files.copy(shard, job.resolve("part-3gram-00002.gz"));
    assertRefused(new Trainer(), "part-3gram-00002.gz: the folder's job wrote no such shard", job);
    Files.delete(extra);
    Files.delete(shard);
    assertRefused(new Trainer(), "part-3gram-00001.gz: this shard is missing", job);
    Files.writeString(unpacked, lines.substring(lines.indexOf('\n') + 1));
    assertRefused(new Trainer(), "part-3gram-00001: this is not the shard that the job wrote", job);
    Files.writeString(unpacked, "a b\t1\n");
    assertRefused(
        new Trainer(), "part-3gram-00001, line 1: this is not a line that the job wrote", job);
    Files.writeString(unpacked, lines);

    Path manifest = job.resolve("_counts.json");
    String json = Files.readString(manifest);
    for (String damaged :
        List.of("", "[]", "{\"version\": {}}", json.substring(0, 100), json.replace("und", "tr"))) {
      Files.writeString(manifest, damaged);
      assertRefused(new Trainer(), "_counts.json: this is not the file that the job wrote", job);
    }
    Files.writeString(manifest, json.replace("\"version\":1", "\"version\":2"));
    assertRefused(new Trainer(), "a newer release", job);
    Files.delete(manifest);
    assertRefused(
        new Trainer(), "_counts.json: this file is missing, so the job has not finished", job);
    Files.createFile(Files.createDirectory(job.resolve("_temporary")).resolve("_started"));
    assertRefused(new Trainer(), "the job that writes here has not finished", job);
  }

  @Test
  void refusesWhatCutOffsHaveMadeImpossible() throws IOException {
    Path job = job("job", 1L, 2L, 3L);
    assertRefused(new Trainer().order(4), "can't be above the job's, which is 3", job);
    assertRefused(
        new Trainer().minCounts(List.of(1L, 2L)), "can't go below the job's, which is 1,2,3", job);
    assertRefused(new Trainer().maxWords(10), "no words can be dropped", job);
    assertRefused(new Trainer().minCounts(List.of(3L)), "no words can be dropped", job);
    assertRefused(
        new Trainer(),
        "can't be added to those of " + folder.resolve("other"),
        job,
        job("other", 1L));
    assertRefused(
        new Trainer(),
        "can't be added to those of " + folder.resolve("more"),
        job,
        Files.writeString(folder.resolve("more"), "w1\t1\n"));
    assertRefused(
        new Trainer(),
        "from a job with cut-offs",
        Files.writeString(folder.resolve("joined"), allLines(job)));
    assertThatThrownBy(
            () ->
                new Trainer()
                    .inputKind(InputKind.COUNTS)
                    .writeCounts(
                        List.of(InputSource.of(job)), OutputTarget.of(new ByteArrayOutputStream())))
        .hasMessageContaining("can't be written as plain ones");
  }

  @Test
  void refusesWordsAndLanguagesThatTheJobDidNotCount() throws IOException {
    Path few = job("few", new CountingPlan(TOKENS, 3, List.of(1L), List.of(), 5), TEXTS);
    assertRefused(new Trainer().maxWords(6), "can't be above the job's, which is 5", few);
    assertRefused(
        new Trainer().vocabulary(List.of("w1", "w50")), "has not counted every word", few);

    CountingPlan.Text turkish =
        new CountingPlan.Text(false, Locale.forLanguageTag("tr"), false, false, false);
    Path raw = job("raw", new CountingPlan(turkish, 3, List.of(1L), List.of(), ALL), TEXTS);
    assertRefused(
        new Trainer().locale(Locale.FRENCH),
        "by the rules of tr, so the model can't be for fr",
        raw);
    Path tokens = job("tokens", 1L);
    assertRefused(new Trainer(), "did not tokenize as", raw, tokens);
    assertThat(merged(new Trainer().locale(Locale.FRENCH), tokens))
        .isEqualTo(fromTexts(new Trainer().locale(Locale.FRENCH)));
  }
}

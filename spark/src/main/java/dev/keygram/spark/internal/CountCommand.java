package dev.keygram.spark.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.locales.spi.LocaleTags;
import dev.keygram.training.spi.CountingPlan;
import dev.keygram.training.spi.NgramCounter;
import dev.keygram.training.spi.WordLists;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job's options. Those that {@code keygram train} has too mean the same here. */
@Command(
    name = "keygram-spark.jar",
    description = "Count a text's n-grams on Spark, for keygram train --from-counts.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class CountCommand {
  private static final int MAX_PARTITIONS = 10_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "TEXT",
      description = "Hadoop paths of files, folders or globs, with any text that train reads.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The Hadoop path of the folder for the shards, which must not exist.")
  String output = "";

  @Option(
      names = "--order",
      paramLabel = "N",
      description = "Count n-grams of up to N words. Default: 3.")
  int order = 3;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      split = ",",
      defaultValue = "1",
      description = "Write only n-grams that occur so often, by order, such as 1,2,3.")
  List<Long> minCounts = new ArrayList<>();

  @Option(
      names = "--max-vocab",
      paramLabel = "N",
      description = "Count all but the N commonest words as <unk>.")
  int maxWords = Integer.MAX_VALUE;

  @Option(
      names = "--vocab",
      paramLabel = "FILE",
      description = "The Hadoop path of the model's words, one a line.")
  @Nullable String vocabulary;

  @Option(
      names = "--locale",
      paramLabel = "TAG",
      description = "The text's language, such as fr or pt-BR.")
  String locale = "und";

  @Option(names = "--tokenized", description = "The text has its tokens already.")
  boolean tokenized;

  @Option(names = "--characters", description = "Count Chinese and Japanese by the character.")
  boolean characters;

  @Option(names = "--keep-case", description = "Leave raw text in its own case.")
  boolean keepCase;

  @Option(
      names = "--keep-punctuation",
      description = "Count punctuation, with each line one sentence.")
  boolean keepPunctuation;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding, if not UTF-8 or UTF-16.")
  @Nullable String encoding;

  @Option(names = "--plain-text", description = "Take no file for JSON Lines.")
  boolean plainText;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description =
          "The tasks in each stage, and the shards of each order. Default: one for each split of"
              + " the text, and at least one for each core.")
  @Nullable Integer partitions;

  @Option(
      names = "--split-bytes",
      paramLabel = "N",
      description = "The text that one task reads. Default: ${DEFAULT-VALUE}.")
  long splitBytes = 128_000_000;

  @Option(
      names = "--temp-dir",
      paramLabel = "DIR",
      description = "Where each executor keeps its sorted runs. Default: its temporary folder.")
  @Nullable String temporary;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private CountCommand() {}

  /** Returns a configuration with what the job needs of it. */
  public static SparkConf configure(SparkConf conf) {
    // Spark's Kryo can't write records. The large shuffles have none, and do use it.
    return conf.set("spark.serializer", JavaSerializer.class.getName())
        .setIfMissing("spark.app.name", "keygram counts");
  }

  /**
   * Runs the job, and returns its exit status.
   *
   * @param spark is asked for a context once the options are found right. The context is closed
   */
  public static int execute(
      String[] args, Supplier<JavaSparkContext> spark, PrintWriter out, PrintWriter err) {
    CountCommand command = new CountCommand();
    CommandLine line = new CommandLine(command).setExpandAtFiles(false);
    Messages messages = new Messages(err);
    try {
      line.parseArgs(args);
      if (command.help) {
        line.usage(out, CommandLine.Help.Ansi.OFF);
        return 0;
      }
      command.check();
      String summary;
      try (JavaSparkContext context = spark.get()) {
        try {
          summary = command.run(context, messages);
        } catch (IOException e) {
          // Other tasks may still be running. Spark logs a stack trace for one that ends while the
          // context stops, which would bury the cause.
          context.setLogLevel("OFF");
          throw e;
        }
      }
      messages.print(summary);
      return 0;
    } catch (CommandLine.ParameterException | IllegalArgumentException e) {
      messages.print(Messages.describe(e) + " (--help lists the options)");
      return 2;
    } catch (IOException | SparkException e) {
      messages.print(Messages.describe(e));
      return 1;
    }
  }

  private void check() {
    checkArgument(
        !tokenized || !(characters || keepCase || keepPunctuation),
        "--tokenized can't go with --characters, --keep-case or --keep-punctuation");
    checkArgument(
        vocabulary == null || !(characters || keepCase),
        "--vocab can't go with --characters or --keep-case");
    checkArgument(
        partitions == null || (partitions > 0 && partitions <= MAX_PARTITIONS),
        "--partitions must be from 1 to %s",
        MAX_PARTITIONS);
    checkArgument(splitBytes > 0, "--split-bytes must be at least 1");
    checkArgument(!inputs.contains("-"), "a cluster can't read standard input; give a path");
    try {
      Optional.ofNullable(encoding).ifPresent(Charset::forName);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--encoding " + encoding + " is not one that Java knows", e);
    }
    plan(List.of());
  }

  @CanIgnoreReturnValue
  private CountingPlan plan(List<String> words) {
    return new CountingPlan(
        new CountingPlan.Text(
            tokenized, LocaleTags.parse(locale), keepCase, keepPunctuation, characters),
        order,
        minCounts,
        words,
        maxWords);
  }

  /** Returns a line that says what was written. */
  private String run(JavaSparkContext context, Messages messages)
      throws IOException, SparkException {
    Storage storage = new Storage(context.hadoopConfiguration(), encoding, plainText);
    InputListing listing = new InputListing(storage, splitBytes, messages);
    CountingPlan plan =
        plan(vocabulary == null ? List.of() : WordLists.vocabulary(listing.oneFile(vocabulary)));
    List<List<FileRange>> splits = listing.split(inputs);
    int parts =
        requireNonNullElse(
            partitions,
            (int)
                Math.min(
                    MAX_PARTITIONS,
                    Math.max(context.defaultParallelism(), listing.textBytes() / splitBytes)));
    List<NgramCounter.Shard> shards;
    try (OutputFolder folder = OutputFolder.create(output, storage);
        TaskReports reports = new TaskReports(context, messages)) {
      List<OutputFolder.Attempt> written =
          new CountPipeline(context, plan, storage, reports, parts, temporary)
              .run(
                  splits,
                  folder.attempts(),
                  inputs.get(0) + (inputs.size() > 1 ? " and the other inputs" : ""));
      shards = written.stream().map(OutputFolder.Attempt::shard).toList();
      folder.commit(written, plan.manifest(shards));
    }
    return "wrote "
        + output
        + ": "
        + byOrder(shards, NgramCounter.Shard::lines)
        + " n-grams, of "
        + byOrder(shards, NgramCounter.Shard::ngrams)
        + " in the text";
  }

  private String byOrder(
      List<NgramCounter.Shard> shards, ToLongFunction<NgramCounter.Shard> number) {
    return Numbers.counts(
        IntStream.rangeClosed(1, order)
            .mapToObj(
                n -> shards.stream().filter(shard -> shard.order() == n).mapToLong(number).sum())
            .toList());
  }
}

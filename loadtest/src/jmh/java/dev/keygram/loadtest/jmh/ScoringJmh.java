package dev.keygram.loadtest.jmh;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.evaluation.spi.measure.Corpus;
import dev.keygram.evaluation.spi.measure.ScoringLoops;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.SharedData;
import edu.berkeley.nlp.lm.ContextEncodedNgramLanguageModel.LmContextInfo;
import edu.berkeley.nlp.lm.ContextEncodedProbBackoffLm;
import edu.berkeley.nlp.lm.WordIndexer;
import edu.berkeley.nlp.lm.io.LmReaders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Times a token in each format, and in BerkeleyLM. It takes the parameters {@code arpa} and {@code
 * text}.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseTransparentHugePages")
public class ScoringJmh {
  /** Counts tokens, so that JMH reports the time for each. */
  @AuxCounters
  @State(Scope.Thread)
  public static class PerToken {
    public long token;
  }

  /** The model and the text. */
  @State(Scope.Benchmark)
  public static class Inputs {
    @Param("")
    public String arpa;

    @Param("")
    public String text;

    Corpus corpus() throws IOException {
      return Corpus.read(InputSource.of(Path.of(text)));
    }

    /** Compiles the model, unless an earlier fork has. */
    LanguageModel model(String format) throws IOException {
      Path file = Path.of("target", Path.of(arpa).getFileName() + "." + format + ".kgm");
      if (!Files.exists(file)) {
        Models.save(
            new ModelCompiler(format)
                .compile(new ModelReader().readTable(InputSource.of(Path.of(arpa)))),
            OutputTarget.of(file));
      }
      return Models.open(file);
    }
  }

  /** One format, in a JVM that has run all of them, as a server's has. */
  @State(Scope.Benchmark)
  public static class Ours {
    @Param({"exact", "ziptbo", "hashtbo", "wr-abs", "wr-diff", "bloom", "bloomier", "succinct"})
    public String format;

    LanguageModel model;
    int[] ids;
    int tokens;

    @Setup
    public void open(Inputs inputs) throws IOException {
      Corpus corpus = inputs.corpus();
      model = inputs.model(format);
      ids = corpus.ids(model.vocabulary());
      tokens = corpus.tokens(model.vocabulary());
      for (String other : Models.formats()) {
        LanguageModel rival = inputs.model(other);
        int[] sample = Arrays.copyOf(ids, Math.min(ids.length, 200_000));
        assertThat(ScoringLoops.single(rival, sample))
            .isCloseTo(ScoringLoops.batch(rival, sample), within(1.0));
      }
    }
  }

  /** BerkeleyLM's context-encoded model, which is its fastest. */
  @State(Scope.Benchmark)
  public static class Berkeley {
    ContextEncodedProbBackoffLm<String> model;
    int[][] sentences;

    @Setup
    public void open(Inputs inputs) throws IOException {
      model = LmReaders.readContextEncodedLmFromArpa(inputs.arpa);
      WordIndexer<String> words = model.getWordIndexer();
      sentences =
          Files.readAllLines(Path.of(inputs.text)).stream()
              .map(
                  line ->
                      SharedData.split("<s> " + line + " </s>").stream()
                          .mapToInt(words::getIndexPossiblyUnk)
                          .toArray())
              .toArray(int[][]::new);
    }
  }

  @Benchmark
  public double single(Ours ours, PerToken count) {
    count.token += ours.tokens;
    return ScoringLoops.single(ours.model, ours.ids);
  }

  @Benchmark
  public double batch(Ours ours, PerToken count) {
    count.token += ours.tokens;
    return ScoringLoops.batch(ours.model, ours.ids);
  }

  @Benchmark
  public double berkeleyLm(Berkeley peer, PerToken count) {
    LmContextInfo start = new LmContextInfo();
    LmContextInfo context = new LmContextInfo();
    peer.model.getLogProb(0, -1, peer.sentences[0][0], start);
    double total = 0;
    for (int[] sentence : peer.sentences) {
      context.offset = start.offset;
      context.order = start.order;
      for (int i = 1; i < sentence.length; i++) {
        total += peer.model.getLogProb(context.offset, context.order, sentence[i], context);
      }
      count.token += sentence.length - 1;
    }
    return total;
  }
}

package dev.keygram.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.Models;
import dev.keygram.formats.Pruner;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.State;
import dev.keygram.formats.spi.table.BulkCompiler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Takes models in and out of the product, in memory. */
public final class TestModels {
  private static final Supplier<LanguageModel> STARTER =
      Suppliers.memoize(
          () -> {
            try {
              return Models.open(starterFile());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });

  private static final Supplier<NgramTable> SMALL_TABLE =
      Suppliers.memoize(
          () -> new Pruner().maxWords(25_000).prune(BulkCompiler.commonNgramsOf(starter(), 1e-6)));

  private static final Supplier<LanguageModel> SMALL =
      Suppliers.memoize(() -> new ModelCompiler().compile(smallEnglishTable()));

  private TestModels() {}

  /** Returns the file of the English model in the repository. */
  public static Path starterFile() {
    return Path.of("..", "models", "starter.kgm");
  }

  /** Returns the English model in the repository, which is read only once. */
  public static LanguageModel starter() {
    return STARTER.get();
  }

  /** Returns the commonest words and n-grams of the starter model. */
  public static NgramTable smallEnglishTable() {
    return SMALL_TABLE.get();
  }

  /** Returns a model of those, which a server indexes several times sooner than the starter. */
  public static LanguageModel smallEnglish() {
    return SMALL.get();
  }

  /** Returns an input named "model" that gives these bytes once. */
  public static InputSource source(byte[] bytes) {
    return InputSource.of("model", new ByteArrayInputStream(bytes));
  }

  public static NgramTable table(String arpa) {
    try {
      return new ModelReader().readTable(source(arpa.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static LanguageModel compile(String arpa, String format) {
    return new ModelCompiler(format).compile(table(arpa));
  }

  /** Returns a model's {@code .kgm} file. */
  public static byte[] bytes(LanguageModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Models.save(model, OutputTarget.of(out));
    return out.toByteArray();
  }

  public static String arpa(NgramTable table) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Models.exportArpa(table, OutputTarget.of(out));
    return out.toString(UTF_8);
  }

  /** Each word's result. */
  public record Scored(float log10Prob, int order) {}

  /** Scores words one by one, from no context. */
  public static List<Scored> score(LanguageModel model, List<String> words) {
    List<Scored> scores = new ArrayList<>();
    State state = model.newState();
    State next = model.newState();
    for (String word : words) {
      scores.add(
          new Scored(model.score(state, model.vocabulary().id(word), next), next.matchedOrder()));
      state.copyFrom(next);
    }
    return scores;
  }

  /** Returns the tokens between the sentence markers that a model has. */
  public static List<String> withMarkers(LanguageModel model, List<String> tokens) {
    List<String> words = new ArrayList<>(tokens);
    if (model.vocabulary().sentenceStart() != LanguageModel.BREAK) {
      words.add(0, "<s>");
    }
    if (model.vocabulary().sentenceEnd() != LanguageModel.BREAK) {
      words.add("</s>");
    }
    return words;
  }

  /** Scores the tokens and any sentence end, after any sentence start. */
  public static List<Scored> scoreSentence(LanguageModel model, List<String> tokens) {
    List<Scored> scores = score(model, withMarkers(model, tokens));
    return scores.subList(
        model.vocabulary().sentenceStart() == LanguageModel.BREAK ? 0 : 1, scores.size());
  }

  /** Returns the result of the last of some words. */
  public static Scored last(LanguageModel model, List<String> words) {
    return score(model, words).get(words.size() - 1);
  }
}

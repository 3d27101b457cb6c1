package dev.keygram.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.arpa.ArpaWriter;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.spi.io.SourceStream;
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
  private static final Supplier<BackoffModel> STARTER =
      Suppliers.memoize(
          () -> {
            try {
              return ModelLoader.PLAIN.open(starterFile());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });

  private TestModels() {}

  /** Returns the file of the English model in the repository. */
  public static Path starterFile() {
    return Path.of("..", "models", "starter.kgm");
  }

  public static BackoffModel starter() {
    return STARTER.get();
  }

  public static SourceStream source(byte[] bytes) throws IOException {
    return SourceStream.of("model", new ByteArrayInputStream(bytes), bytes.length);
  }

  public static NgramTrie table(String arpa) {
    try {
      return ModelLoader.PLAIN.readTable(source(arpa.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static BackoffModel compile(String arpa, String format) {
    return BackoffModel.compile(table(arpa), Formats.named(format), FormatOptions.NONE);
  }

  public static byte[] bytes(BackoffModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Container.write(model.file(), out);
    return out.toByteArray();
  }

  public static String arpa(NgramTrie table) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ArpaWriter.write(table, out);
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

  /** Returns the result of the last of some words. */
  public static Scored last(LanguageModel model, List<String> words) {
    return score(model, words).get(words.size() - 1);
  }
}

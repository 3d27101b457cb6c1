package dev.keygram.loadtest.spi;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.model.ListableModel;
import dev.keygram.loadtest.internal.typist.Lines;
import dev.keygram.loadtest.internal.typist.TextGenerator;
import java.io.IOException;
import java.util.function.LongFunction;

/** What a load test types: a file's lines, or generated ones. */
public final class LoadText {
  private static final long MIN_GENERATED_WORDS = 1_000_000;

  private final LongFunction<Lines> source;

  private LoadText(LongFunction<Lines> source) {
    this.source = source;
  }

  /** Returns a text that is sampled from the starter model, in whatever length a test needs. */
  public static LoadText generatedFrom(LanguageModel starter) {
    return new LoadText(
        words ->
            TextGenerator.generate((ListableModel) starter, Math.max(MIN_GENERATED_WORDS, words)));
  }

  /** Reads a text's distinct lines, up to 200 MB of them or a tenth of the heap. */
  public static LoadText read(InputSource text) throws IOException {
    Lines.Builder builder = new Lines.Builder();
    try (LineReader reader = LineReader.open(text)) {
      while (!builder.isFull() && reader.next()) {
        builder.add(reader.text());
      }
    }
    Lines lines = builder.build();
    if (lines.size() == 0) {
      throw new InputException(text.name(), "the text has no words");
    }
    return new LoadText(words -> lines);
  }

  /** Returns the lines for a test that may type so many words. A file has only what it has. */
  Lines lines(long words) {
    return source.apply(words);
  }
}

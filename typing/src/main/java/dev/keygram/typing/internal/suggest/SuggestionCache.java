package dev.keygram.typing.internal.suggest;

import dev.keygram.typing.internal.cache.PackedBytes;
import dev.keygram.typing.internal.cache.ResultCache;
import dev.keygram.typing.internal.cache.Section;
import dev.keygram.typing.internal.channel.KeyGeometry;
import dev.keygram.typing.internal.predict.Predictor;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps whole answers to keystrokes, and the {@link RecordedMatches} of typed letters, for one
 * model with one language and one list of blocked words. An answer is packed into bytes, with its
 * span counted back from its end, so it serves at any place in any text. It is thread-safe.
 */
public final class SuggestionCache {
  private static final int ARRAY_HEADER_BYTES = 24;
  private static final List<Suggestion.Kind> KINDS = List.of(Suggestion.Kind.values());

  private final Section<byte[]> answers;
  private final Section<RecordedMatches> matches;

  public SuggestionCache(ResultCache cache) {
    answers =
        cache.newSection(
            ResultCache.Kind.SUGGESTIONS, packed -> ARRAY_HEADER_BYTES + packed.length);
    matches = cache.newSection(ResultCache.Kind.CANDIDATES, RecordedMatches::heapBytes);
  }

  /**
   * Returns the matches of a branch of the model's words that has no touches, or null if the trie
   * must be walked.
   */
  @Nullable RecordedMatches matches(
      Branch branch, KeyGeometry keys, float maxCost, Predictor predictor) {
    if (!matches.isOn()) {
      return null;
    }
    RecordedMatches recorded =
        matches.get(
            new PackedBytes().add(keys.serial()).add(branch.letters.toString()),
            () -> RecordedMatches.of(branch, maxCost, predictor));
    return recorded.equals(RecordedMatches.TOO_MANY) ? null : recorded;
  }

  /** Answers a query whose typed word ends at a place. */
  Suggestions answer(Query query, int end) {
    return answers.isOn() && query.isShareable()
        ? unpack(answers.get(query.cacheKey(), () -> pack(query.answer())), end)
        : query.answer();
  }

  private static byte[] pack(Suggestions answer) {
    PackedBytes packed = new PackedBytes().add(answer.end() - answer.start()).add(answer.onSpace());
    for (Suggestion suggestion : answer.suggestions()) {
      packed
          .add(suggestion.text())
          .add(KINDS.indexOf(suggestion.kind()))
          .add(suggestion.log10Score());
    }
    return packed.toArray();
  }

  private static Suggestions unpack(byte[] packed, int end) {
    PackedBytes.Reader reader = new PackedBytes.Reader(packed);
    int start = end - reader.nextInt();
    String onSpace = reader.nextString();
    List<Suggestion> suggestions = new ArrayList<>();
    while (reader.hasMore()) {
      suggestions.add(
          new Suggestion(reader.nextString(), KINDS.get(reader.nextInt()), reader.nextFloat()));
    }
    return new Suggestions(start, end, onSpace, suggestions);
  }
}

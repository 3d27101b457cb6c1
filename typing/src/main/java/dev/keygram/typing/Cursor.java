package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.IndexedModel;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.decode.Arc;
import dev.keygram.typing.internal.decode.Converter;
import dev.keygram.typing.internal.decode.DecodedPath;
import dev.keygram.typing.internal.decode.Decoder;
import dev.keygram.typing.internal.decode.Lattice;
import dev.keygram.typing.internal.decode.UnknownWords;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.Token;
import dev.keygram.typing.internal.text.Word;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * Says what could stand at one place in a {@link TextField}. It is valid until the field's next
 * edit. If the field is normalized, its context stops at the ends of the sentence.
 */
public final class Cursor {
  /** The hypotheses that a search keeps at each node, unless the caller chooses. */
  public static final int DEFAULT_BEAM = 16;

  private final IndexedModel indexed;
  private final boolean normalize;
  private final IntArrayList left;
  private final IntArrayList right;
  private final Decoder decoder;
  private final Supplier<Converter> converter;

  Cursor(
      IndexedModel indexed,
      boolean normalize,
      IntArrayList left,
      IntArrayList right,
      Decoder decoder,
      Supplier<Converter> converter) {
    this.indexed = indexed;
    this.normalize = normalize;
    this.left = left;
    this.right = right;
    this.decoder = decoder;
    this.converter = converter;
  }

  /**
   * Returns the likeliest words after the left context, best first, apart from blocked ones.
   *
   * @param prefix what they must start with, which may be empty. In a normalized field its case
   *     does not matter, and the words are as people write them ("London"), with any capitals that
   *     it has. There it may also start with words that no space follows, as "l'enf" does, which
   *     are then repeated in each result
   */
  public List<Guess> predict(String prefix, int count) {
    checkArgument(count > 0, "the number of predictions must be at least 1");
    Vocabulary vocabulary = indexed.model().vocabulary();
    BlockedIds blocked = indexed.blocked();
    if (!normalize) {
      return guesses(
          left,
          prefix,
          id ->
              !blocked.contains(id) && (prefix.isEmpty() || vocabulary.word(id).startsWith(prefix)),
          count,
          vocabulary::word);
    }
    List<Guess> found = completions(left, "", prefix, count);
    return found.isEmpty() && prefix.length() <= TextScorer.SUGGEST_REACH
        ? completionsOfLastWord(prefix, count)
        : found;
  }

  /** Takes the words that a prefix starts with as context, until the rest of it starts a word. */
  private List<Guess> completionsOfLastWord(String prefix, int count) {
    List<Token> tokens = indexed.tokenizer().split(prefix);
    IntList context = new IntArrayList(left);
    List<Guess> found = List.of();
    for (int next = 1; next < tokens.size() && found.isEmpty(); next++) {
      String word = tokens.get(next - 1).text();
      if (!indexed.rules().isElided(word) && !Characters.isUnspacedWord(word)) {
        break;
      }
      context.add(indexed.normalizer().analyze(word).id());
      int index = prefix.offsetByCodePoints(0, tokens.get(next).start());
      found = completions(context, prefix.substring(0, index), prefix.substring(index), count);
    }
    return found;
  }

  /** Returns the words that start with a prefix in any case, each after some text. */
  private List<Guess> completions(IntList context, String before, String prefix, int count) {
    Word typed = indexed.normalizer().analyze(prefix);
    BlockedIds blocked = indexed.blocked();
    Casing casing = indexed.casing();
    return guesses(
        context,
        prefix.substring(typed.start() == prefix.length() ? 0 : typed.start()),
        id -> !blocked.contains(id),
        count,
        id -> before + casing.complete(typed, casing.usual(Casing.previous(context), id)));
  }

  private List<Guess> guesses(
      IntList context,
      String prefix,
      IntPredicate allowed,
      int count,
      IntFunction<String> spelling) {
    return indexed.predictor().predict(context, prefix, allowed, count).stream()
        .map(prediction -> new Guess(spelling.apply(prediction.id()), prediction.log10Prob()))
        .toList();
  }

  /**
   * Returns every choice, best first, scored between the two contexts. Ties keep their order. A
   * token that the model lacks gets a ten-millionth of {@code <unk>}, which is the mass of all
   * unseen words.
   */
  public List<Route> rank(List<Choice> choices) {
    ContextScorer scorer = new ContextScorer(indexed.model());
    scorer.start(left);
    double unknownCost = UnknownWords.candidateCost(indexed.model());
    List<Route> ranked = new ArrayList<>();
    for (Choice choice : choices) {
      scorer.rewind();
      Arc arc = toArc(choice, unknownCost);
      double score = -arc.cost();
      for (int id : Ints.concat(arc.ids().toIntArray(), right.toIntArray())) {
        score += scorer.add(id);
      }
      ranked.add(new Route(List.of(ranked.size()), choice.tokens(), score));
    }
    ranked.sort(Comparator.comparingDouble(Route::log10Score).reversed());
    return ranked;
  }

  private Arc toArc(Choice choice, double unknownCost) {
    int[] ids = ids(choice);
    long unknown = Arrays.stream(ids).filter(id -> id == Vocabulary.UNKNOWN).count();
    return new Arc(choice.tokens(), IntList.of(ids), choice.cost() + unknown * unknownCost);
  }

  private int[] ids(Choice choice) {
    return choice.tokens().stream()
        .mapToInt(
            token ->
                (normalize
                        ? indexed.normalizer().analyze(token)
                        : indexed.normalizer().verbatim(token))
                    .id())
        .filter(id -> id != Word.PUNCTUATION)
        .toArray();
  }

  /**
   * Returns the best paths through a lattice, between the two contexts. What the field's last
   * search found for the unchanged start of the lattice is used again. Unknown tokens count as in
   * {@link #rank}.
   *
   * @param beam the hypotheses to keep at each node; a beam wider than their number is exact
   * @throws IllegalArgumentException if no path reaches the highest node
   */
  public List<Route> decode(List<Edge> edges, int count, int beam) {
    checkArgument(!edges.isEmpty(), "the lattice has no arcs");
    double unknownCost = UnknownWords.candidateCost(indexed.model());
    Lattice lattice =
        Lattice.of(
            edges.stream()
                .map(
                    edge ->
                        new Lattice.NumberedArc(
                            edge.from(), edge.to(), toArc(edge.choice(), unknownCost)))
                .toList());
    List<Route> routes = routes(decoder.search(lattice, left, right, count, beam));
    checkArgument(!routes.isEmpty(), "no path leads from node 0 to the lattice's highest node");
    return routes;
  }

  /**
   * Returns the best different texts for a reading in pinyin or kana, whose last syllable may be
   * unfinished. Pinyin may have tones, and any of its syllables may be cut short, down to the
   * initial. What the lexicon can't read stays as it is.
   *
   * @throws IllegalStateException if the scorer has no lexicon
   */
  public List<Route> convert(String reading, int count, int beam) {
    return routes(converter.get().convert(reading, left, right, count, beam));
  }

  private static List<Route> routes(List<DecodedPath> paths) {
    return paths.stream()
        .map(path -> new Route(path.labels(), path.tokens(), path.log10Score()))
        .toList();
  }
}

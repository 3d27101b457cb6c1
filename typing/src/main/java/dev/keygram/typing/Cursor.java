package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.IndexedModel;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.decode.Arc;
import dev.keygram.typing.internal.decode.Decoder;
import dev.keygram.typing.internal.decode.Lattice;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.Word;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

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

  Cursor(
      IndexedModel indexed,
      boolean normalize,
      IntArrayList left,
      IntArrayList right,
      Decoder decoder) {
    this.indexed = indexed;
    this.normalize = normalize;
    this.left = left;
    this.right = right;
    this.decoder = decoder;
  }

  /**
   * Returns the likeliest words after the left context, best first, apart from blocked ones.
   *
   * @param prefix what they must start with, which may be empty. In a normalized field its case
   *     does not matter, and the words are as people write them ("London"), with any capitals that
   *     it has
   */
  public List<Guess> predict(String prefix, int count) {
    checkArgument(count > 0, "the number of predictions must be at least 1");
    Vocabulary vocabulary = indexed.model().vocabulary();
    BlockedIds blocked = indexed.blocked();
    if (!normalize) {
      return guesses(
          prefix,
          id ->
              !blocked.contains(id) && (prefix.isEmpty() || vocabulary.word(id).startsWith(prefix)),
          count,
          vocabulary::word);
    }
    Word typed = indexed.normalizer().analyze(prefix);
    return guesses(
        prefix.substring(typed.start() == prefix.length() ? 0 : typed.start()),
        id -> !blocked.contains(id),
        count,
        id -> indexed.casing().complete(typed, indexed.casing().usual(Casing.previous(left), id)));
  }

  private List<Guess> guesses(
      String prefix, IntPredicate allowed, int count, IntFunction<String> spelling) {
    return indexed.predictor().predict(left, prefix, allowed, count).stream()
        .map(prediction -> new Guess(spelling.apply(prediction.id()), prediction.log10Prob()))
        .toList();
  }

  /** Returns every choice, best first, scored between the two contexts. Ties keep their order. */
  public List<Route> rank(List<Choice> choices) {
    ContextScorer scorer = new ContextScorer(indexed.model());
    scorer.start(left);
    List<Route> ranked = new ArrayList<>();
    for (Choice choice : choices) {
      scorer.rewind();
      double score = -choice.cost();
      for (int id : Ints.concat(ids(choice), right.toIntArray())) {
        score += scorer.add(id);
      }
      ranked.add(new Route(List.of(ranked.size()), choice.tokens(), score));
    }
    ranked.sort(Comparator.comparingDouble(Route::log10Score).reversed());
    return ranked;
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
   * search found for the unchanged start of the lattice is used again.
   *
   * @param beam the hypotheses to keep at each node; a beam wider than their number is exact
   * @throws IllegalArgumentException if no path reaches the highest node
   */
  public List<Route> decode(List<Edge> edges, int count, int beam) {
    checkArgument(!edges.isEmpty(), "the lattice has no arcs");
    List<Route> routes = search(Lattice.of(edges.stream().map(this::toArc).toList()), count, beam);
    checkArgument(!routes.isEmpty(), "no path leads from node 0 to the lattice's highest node");
    return routes;
  }

  /**
   * Returns the best different texts for a reading in pinyin or kana, whose last syllable may be
   * unfinished. What the lexicon can't read stays as it is.
   *
   * @throws IllegalStateException if the scorer has no lexicon
   */
  public List<Route> convert(String reading, int count, int beam) {
    return search(indexed.lexicon().lattice(reading), count, beam);
  }

  private Lattice.NumberedArc toArc(Edge edge) {
    Choice choice = edge.choice();
    return new Lattice.NumberedArc(
        edge.from(), edge.to(), new Arc(choice.tokens(), IntList.of(ids(choice)), choice.cost()));
  }

  private List<Route> search(Lattice lattice, int count, int beam) {
    return decoder.search(lattice, left, right, count, beam).stream()
        .map(path -> new Route(path.labels(), path.tokens(), path.log10Score()))
        .toList();
  }
}

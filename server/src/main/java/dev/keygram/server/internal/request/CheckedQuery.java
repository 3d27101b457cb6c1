package dev.keygram.server.internal.request;

import com.google.common.math.LongMath;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.server.Limit;
import dev.keygram.typing.Choice;
import dev.keygram.typing.Cursor;
import dev.keygram.typing.Edge;
import dev.keygram.typing.Guess;
import dev.keygram.typing.Route;
import dev.keygram.v1.Arc;
import dev.keygram.v1.Candidate;
import dev.keygram.v1.DecodedPath;
import dev.keygram.v1.Prediction;
import dev.keygram.v1.Query;
import dev.keygram.v1.RankedCandidate;
import dev.keygram.v1.Search;
import dev.keygram.v1.TypeResponse;
import io.grpc.Status;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A request for predictions, a ranking or a search, checked against the limits and converted to the
 * typing library's types. It is immutable.
 */
final class CheckedQuery {
  private static final int MAX_INLINE_PREDICTIONS = 20;

  /** The largest search, as lookups times beam times paths, that runs in the keystroke pool. */
  private static final int MAX_KEYSTROKE_SEARCH = 100_000;

  /** The longest reading that runs in the keystroke pool. Initials take the most work a letter. */
  private static final int MAX_KEYSTROKE_READING = 64;

  /** About how many arcs a lexicon gives for each letter. */
  private static final int ARCS_PER_LETTER = 10;

  private final Query query;
  private final List<Choice> candidates = new ArrayList<>();
  private final List<Edge> arcs = new ArrayList<>();
  private final int pathCount;
  private final int beam;

  /**
   * Checks a query, or throws the status that refuses it.
   *
   * @param otherTokens the tokens in the rest of the request, which count towards the same limit
   */
  CheckedQuery(Query query, long otherTokens, CheckedOptions checkedOptions, Limits limits) {
    this.query = query;
    Search search = query.getSearch();

    limits.check(Limit.PREDICTIONS, Integer.toUnsignedLong(query.getPredictions()));
    limits.check(Limit.CANDIDATES, query.getCandidatesCount());
    limits.check(Limit.ARCS, search.getLattice().getArcsCount());
    limits.check(Limit.READING_LENGTH, search.getReading().length());
    limits.check(Limit.PATHS, Integer.toUnsignedLong(search.getCount()));
    limits.check(Limit.BEAM, Integer.toUnsignedLong(search.getBeam()));
    pathCount = Math.max(1, search.getCount());
    beam = Math.max(pathCount, search.getBeam() == 0 ? Cursor.DEFAULT_BEAM : search.getBeam());
    long tokens = otherTokens;
    for (Candidate candidate : query.getCandidatesList()) {
      tokens += limits.checkTokens(candidate.getTokensList());
      candidates.add(
          choice(
              candidate.getTokensList(),
              candidate.getLog10Cost(),
              "candidate ",
              candidates.size()));
    }
    for (Arc arc : search.getLattice().getArcsList()) {
      tokens += limits.checkTokens(arc.getTokensList());
      if (arc.getStart() < 0 || arc.getStart() >= arc.getEnd()) {
        throw Statuses.invalid(
            "arc " + arcs.size() + ": its end must be above its start, and below 2^31");
      }
      arcs.add(
          new Edge(
              arc.getStart(),
              arc.getEnd(),
              choice(arc.getTokensList(), arc.getLog10Cost(), "arc ", arcs.size())));
    }
    limits.check(Limit.REQUEST_TOKENS, tokens);
    if (query.hasSearch()) {
      checkSearch(search, checkedOptions, limits);
    }
  }

  private static Choice choice(List<String> tokens, double cost, String kind, int index) {
    if (!(Math.abs(cost) <= Float.MAX_VALUE)) {
      throw Statuses.invalid(kind + index + ": its cost must be a finite number");
    }
    return new Choice(tokens, cost);
  }

  private void checkSearch(Search search, CheckedOptions checkedOptions, Limits limits) {
    if (search.hasReading() && !checkedOptions.selection().hasLexicon()) {
      throw Status.FAILED_PRECONDITION
          .withDescription("the model has no lexicon, so it can't decode a reading")
          .asRuntimeException();
    } else if (!search.hasReading() && arcs.isEmpty()) {
      throw Statuses.invalid("a search needs a reading, or a lattice with at least one arc");
    }
    IntSet reachable = new IntOpenHashSet(new int[] {0});
    arcs.stream()
        .sorted(Comparator.comparingInt(Edge::from))
        .filter(arc -> reachable.contains(arc.from()))
        .forEachOrdered(arc -> reachable.add(arc.to()));
    if (!reachable.contains(arcs.stream().mapToInt(Edge::to).max().orElse(0))) {
      throw Statuses.invalid("no path leads from node 0 to the lattice's highest node");
    }
    limits.check(
        Limit.SEARCH_SIZE,
        LongMath.saturatedMultiply(
            (reachable.size() - 1L + search.getReading().length()) * pathCount + lookups(), beam));
  }

  /** Returns about how many lookups the search takes for each state in the beam. */
  private long lookups() {
    return arcs.stream().mapToLong(arc -> Math.max(1, arc.choice().tokens().size())).sum()
        + (long) ARCS_PER_LETTER * query.getSearch().getReading().length();
  }

  /** Returns whether a query asks for predictions, a ranking or a search. */
  static boolean isAskedIn(Query query) {
    return query.getPredictions() != 0 || query.getCandidatesCount() > 0 || query.hasSearch();
  }

  Job.Cost cost() {
    double searchSize = (double) lookups() * beam * pathCount;
    if (searchSize > MAX_KEYSTROKE_SEARCH
        || query.getSearch().getReading().length() > MAX_KEYSTROKE_READING) {
      return searchSize > 10.0 * MAX_KEYSTROKE_SEARCH ? Job.Cost.BATCH : Job.Cost.INTERACTIVE;
    }
    return query.hasSearch() || query.getPredictions() > MAX_INLINE_PREDICTIONS
        ? Job.Cost.KEYSTROKE
        : Job.Cost.INLINE;
  }

  /** Runs the query at a cursor, and adds its predictions, ranking and paths to a response. */
  @CanIgnoreReturnValue
  TypeResponse.Builder answer(Cursor cursor, TypeResponse.Builder response) {
    if (query.getPredictions() > 0) {
      for (Guess prediction : cursor.predict(query.getUnfinished(), query.getPredictions())) {
        response.addPredictions(
            Prediction.newBuilder()
                .setText(prediction.text())
                .setLog10Prob(prediction.log10Prob()));
      }
    }
    if (!candidates.isEmpty()) {
      for (Route route : cursor.rank(candidates)) {
        response.addRanking(
            RankedCandidate.newBuilder()
                .setIndex(route.indexes().get(0))
                .setLog10Score(route.log10Score()));
      }
    }
    if (query.getSearch().hasReading()) {
      cursor
          .convert(query.getSearch().getReading(), pathCount, beam)
          .forEach(route -> response.addPaths(path(route).addAllReadingEnds(route.indexes())));
    } else if (query.hasSearch()) {
      cursor
          .decode(arcs, pathCount, beam)
          .forEach(route -> response.addPaths(path(route).addAllArcs(route.indexes())));
    }
    return response;
  }

  private static DecodedPath.Builder path(Route route) {
    return DecodedPath.newBuilder().addAllTokens(route.tokens()).setLog10Score(route.log10Score());
  }
}

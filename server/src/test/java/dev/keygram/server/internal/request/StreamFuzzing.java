package dev.keygram.server.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.server.internal.catalogue.CacheBudget;
import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.server.internal.catalogue.HostedModel;
import dev.keygram.v1.Candidate;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Input;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.Splice;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TextEdit;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.Tokens;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * The Jazzer target for {@code Type} streams, which turns bytes into options, edits and queries.
 * Each request must get a response or a status, and the responses together must equal a fresh
 * {@code Score} of the same tokens or raw text. It calls the session directly, with no socket.
 */
public final class StreamFuzzing {
  static final RequestPlanner PLANNER = start();

  private StreamFuzzing() {}

  private static RequestPlanner start() {
    String arpa = RandomModels.normalized(new Random(1), 3, 9).toArpa();
    List<String> words = List.of("a", "an", "ana", "n", "na", "a'n", "nan", "aa", "A");
    for (int i = 0; i < words.size(); i++) {
      arpa = arpa.replace("w" + i, words.get(i));
    }
    CacheBudget budget = new CacheBudget(1_000_000, Long.MAX_VALUE);
    Catalogue catalogue = new Catalogue(budget);
    try {
      catalogue.put(
          new HostedModel(
              "model",
              1,
              TestModels.compile(arpa, "succinct"),
              new HostedModel.Options(budget, null, null, null, null)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new RequestPlanner(catalogue, new Limits(Map.of()));
  }

  private static int next(ByteBuffer in) {
    return in.hasRemaining() ? in.get() : 0;
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[Math.min(Math.floorMod(next(in), 48) + 1, in.remaining())];
    in.get(bytes);
    return bytes;
  }

  /** Reads tokens, mostly of the model's own letters, so that flags and joins are common. */
  private static List<String> tokens(ByteBuffer in) {
    String text =
        new String(bytes(in), UTF_8)
            .chars()
            .mapToObj(
                c ->
                    c >= 'b' && c <= 'z'
                        ? "aan n.A' ".substring(c % 9, c % 9 + 1)
                        : Character.toString(c))
            .collect(Collectors.joining());
    return Splitter.on(' ').splitToList(text);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    ByteBuffer in = ByteBuffer.wrap(input);
    int bits = next(in);
    ScoreOptions.Builder options =
        ScoreOptions.newBuilder()
            .setFlags((bits & 3) != 0)
            .setNormalize((bits & 4) != 0)
            .setOmitSentenceEnd((bits & 8) != 0)
            .setOmitSentenceStart((bits & 16) != 0)
            .setMinConfidence(Math.floorMod(next(in), 20) / 40f);
    if ((bits & 32) != 0) {
      options
          .addAllUserWords(tokens(in))
          .addConfusionSets(Tokens.newBuilder().addAllTokens(tokens(in)));
    }
    if ((bits & 64) != 0) {
      typeRawText(in, options.build());
    } else {
      typeTokens(in, options.build());
    }
  }

  /** Reads a query of any bytes, or a sound one with predictions and a candidate, or none. */
  private static void addQuery(TypeRequest.Builder request, int kind, ByteBuffer in)
      throws InvalidProtocolBufferException {
    if ((kind & 12) == 4) {
      request.setQuery(Query.parseFrom(bytes(in)));
    } else if ((kind & 12) == 8) {
      request.setQuery(
          Query.newBuilder()
              .setPredictions(2)
              .setUnfinished(tokens(in).get(0))
              .addCandidates(Candidate.newBuilder().addAllTokens(tokens(in))));
    }
  }

  /** Returns a request's response, in which no refusal may stand for a bug. */
  private static TypeResponse answer(TypeSession session, TypeRequest.Builder request) {
    TypeResponse response = session.plan(request.build()).work().get();
    assertThat(response.getRefusal().getCode())
        .as("%s", request)
        .isNotEqualTo(Status.Code.INTERNAL.value());
    return response;
  }

  /** Also holds each suggestion to a fresh {@code Suggest}, with a history of the same events. */
  private static void typeRawText(ByteBuffer in, ScoreOptions options) {
    TypeSession session = PLANNER.newSession();
    answer(
        session,
        TypeRequest.newBuilder().setOpen(Open.newBuilder().setOptions(options).setText("")));
    TypingHistory history = new TypingHistory();
    StringBuilder text = new StringBuilder();
    List<TokenScore> scores = new ArrayList<>();
    for (long sequence = 1; in.hasRemaining(); sequence++) {
      int kind = next(in);
      int length = text.codePointCount(0, text.length());
      int start = kind < -120 ? next(in) : Math.floorMod(next(in), length + 1);
      int end = kind < -120 ? next(in) : Math.min(length, start + (kind & 3));
      String added = String.join(" ", tokens(in));
      TypeRequest.Builder request =
          TypeRequest.newBuilder()
              .setSequence(sequence)
              .setTextEdit(TextEdit.newBuilder().setStart(start).setEnd(end).setText(added));
      String word = tokens(in).get(0);
      request.addEventsBuilder().getCommittedBuilder().setPreviousWord("a").setWord(word);
      TypeResponse response;
      try {
        addQuery(request, kind, in);
        if (!request.hasQuery()) {
          request.setQuery(suggestQuery(in));
        }
        response = answer(session, request);
      } catch (StatusRuntimeException | InvalidProtocolBufferException e) {
        // A refused edit leaves the field and the history as they were.
        continue;
      }
      history.learnWord("a", word);
      text.replace(text.offsetByCodePoints(0, start), text.offsetByCodePoints(0, end), added);
      applySplice(scores, response, text.codePointCount(0, text.length()) - length);
      if (response.hasSuggest()) {
        assertThat(response.getSuggest())
            .isEqualTo(freshSuggestions(text.toString(), request.getQuery(), options, history));
      }
    }
    assertEqualsFreshScore(scores, Input.newBuilder().setText(text.toString()), options);
  }

  private static Query.Builder suggestQuery(ByteBuffer in) {
    Query.Builder query = Query.newBuilder().setCursor(Math.abs(next(in)));
    SuggestQuery.Builder suggest = query.getSuggestBuilder();
    for (int touches = next(in) & 7; touches > 0; touches--) {
      // Dividing by zero gives infinities and NaN.
      suggest.addTouchesBuilder().setX((float) next(in) / (next(in) & 15)).setY(next(in) & 3);
    }
    return query;
  }

  private static void applySplice(List<TokenScore> scores, TypeResponse response, int growth) {
    Splice splice = response.getSplice();
    scores
        .subList(splice.getEnd(), scores.size())
        .replaceAll(
            score ->
                score.toBuilder()
                    .setStart(score.getStart() + growth)
                    .setEnd(score.getEnd() + growth)
                    .build());
    overwrite(scores, splice.getStart(), splice.getEnd(), splice.getCount(), response);
  }

  private static void overwrite(
      List<TokenScore> scores, int start, int end, int count, TypeResponse response) {
    scores.subList(start, end).clear();
    scores.addAll(start, Collections.nCopies(count, TokenScore.getDefaultInstance()));
    response.getChangesList().forEach(change -> scores.set(change.getIndex(), change.getScore()));
  }

  private static SuggestResponse freshSuggestions(
      String text, Query query, ScoreOptions options, TypingHistory history) {
    SuggestRequest.Builder request =
        SuggestRequest.newBuilder()
            .setOptions(options)
            .setText(text)
            .addAllTouches(query.getSuggest().getTouchesList())
            .setCount(query.getSuggest().getCount())
            .setHistory(ByteString.copyFrom(history.toBytes()));
    return PLANNER
        .suggest((query.hasCursor() ? request.setCursor(query.getCursor()) : request).build())
        .work()
        .get();
  }

  private static void assertEqualsFreshScore(
      List<TokenScore> scores, Input.Builder input, ScoreOptions options) {
    ScoreRequest fresh = ScoreRequest.newBuilder().setOptions(options).addInputs(input).build();
    assertThat(scores)
        .as("%s", input)
        .isEqualTo(PLANNER.score(fresh).work().get().getResults(0).getTokensList());
  }

  private static void typeTokens(ByteBuffer in, ScoreOptions options) {
    TypeSession session = PLANNER.newSession();
    assertThat(
            session
                .plan(
                    TypeRequest.newBuilder().setOpen(Open.newBuilder().setOptions(options)).build())
                .work()
                .get()
                .getChangesList())
        .isEmpty();
    List<String> field = new ArrayList<>();
    List<TokenScore> scores = new ArrayList<>();
    for (long sequence = 1; in.hasRemaining(); sequence++) {
      int kind = next(in);
      int start = kind < -120 ? next(in) : Math.floorMod(next(in), field.size() + 1);
      Edit edit =
          Edit.newBuilder()
              .setStart(start)
              .setEnd(kind < -120 ? next(in) : Math.min(field.size(), start + (kind & 3)))
              .addAllTokens(tokens(in))
              .build();
      TypeRequest.Builder request = TypeRequest.newBuilder().setSequence(sequence).setEdit(edit);
      try {
        addQuery(request, kind, in);
        if ((kind & 28) == 24) {
          request.getQueryBuilder().setSuggest(suggestQuery(in).getSuggest());
        }
        TypeResponse response = answer(session, request);
        field.subList(start, edit.getEnd()).clear();
        field.addAll(start, edit.getTokensList());
        overwrite(scores, start, edit.getEnd(), edit.getTokensCount(), response);
      } catch (StatusRuntimeException | InvalidProtocolBufferException e) {
        // A refusal that ends the stream leaves the field as it was.
      }
    }
    assertEqualsFreshScore(
        scores, Input.newBuilder().setTokens(Tokens.newBuilder().addAllTokens(field)), options);
  }
}

package dev.keygram.server.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.server.internal.catalogue.HostedModel;
import dev.keygram.v1.Candidate;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Input;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.Tokens;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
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
 * {@code Score} of the same tokens. It calls the session directly, with no socket.
 */
public final class StreamFuzzing {
  private static final RequestPlanner PLANNER = start();

  private StreamFuzzing() {}

  private static RequestPlanner start() {
    String arpa = RandomModels.normalized(new Random(1), 3, 9).toArpa();
    List<String> words = List.of("a", "an", "ana", "n", "na", "a'n", "nan", "aa", "A");
    for (int i = 0; i < words.size(); i++) {
      arpa = arpa.replace("w" + i, words.get(i));
    }
    Catalogue catalogue = new Catalogue();
    try {
      catalogue.put(
          new HostedModel(
              "model",
              1,
              TestModels.compile(arpa, "succinct"),
              new HostedModel.Options(0, null, null, null)));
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
        if ((kind & 12) == 4) {
          request.setQuery(Query.parseFrom(bytes(in)));
        }
        if ((kind & 12) == 8) {
          request.setQuery(
              Query.newBuilder()
                  .setPredictions(2)
                  .setUnfinished(tokens(in).get(0))
                  .addCandidates(Candidate.newBuilder().addAllTokens(tokens(in))));
        }
        TypeResponse response = session.plan(request.build()).work().get();
        field.subList(start, edit.getEnd()).clear();
        field.addAll(start, edit.getTokensList());
        scores.subList(start, edit.getEnd()).clear();
        scores.addAll(
            start, Collections.nCopies(edit.getTokensCount(), TokenScore.getDefaultInstance()));
        response
            .getChangesList()
            .forEach(change -> scores.set(change.getIndex(), change.getScore()));
      } catch (StatusRuntimeException | InvalidProtocolBufferException e) {
        // A refusal leaves the field as it was.
      }
    }
    ScoreRequest fresh =
        ScoreRequest.newBuilder()
            .setOptions(options)
            .addInputs(Input.newBuilder().setTokens(Tokens.newBuilder().addAllTokens(field)))
            .build();
    assertThat(scores)
        .as("%s", field)
        .isEqualTo(PLANNER.score(fresh).work().get().getResults(0).getTokensList());
  }
}

package dev.keygram.server.internal.request;

import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.server.internal.catalogue.HostedModel;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TextEdit;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Types made-up text at each model, so that the JIT compiles the scoring code before the first
 * request.
 */
public final class WarmUp {
  private static final int FIELD_TOKENS = 40;
  private static final int FIELD_KEYS = 60;

  private WarmUp() {}

  public static void run(Catalogue catalogue, Duration time) {
    RequestPlanner planner = new RequestPlanner(catalogue, new Limits(Map.of()));
    Random random = new Random(1);
    for (long start = System.nanoTime(); System.nanoTime() - start < time.toNanos(); ) {
      for (HostedModel model : catalogue.all()) {
        typeKeys(
            planner.newSession(),
            model.name(),
            typeTokens(planner.newSession(), model.name(), random));
      }
    }
  }

  /** Follows the model's own predictions, drops a letter now and then, and returns the text. */
  private static String typeTokens(TypeSession session, String model, Random random) {
    List<String> words = new ArrayList<>();
    TypeRequest.Builder request =
        TypeRequest.newBuilder()
            .setOpen(
                Open.newBuilder()
                    .setModel(model)
                    .setOptions(
                        ScoreOptions.newBuilder()
                            .setNormalize(true)
                            .setFlags(random.nextBoolean())
                            .setOmitSentenceEnd(random.nextBoolean())));
    for (int size = 0; size < FIELD_TOKENS; size++) {
      TypeResponse response =
          session
              .plan(
                  request
                      .setSequence(size + 1L)
                      .setQuery(Query.newBuilder().setPredictions(5))
                      .build())
              .work()
              .get();
      if (response.getPredictionsCount() == 0) {
        break;
      }
      String word =
          response.getPredictions(random.nextInt(response.getPredictionsCount())).getText();
      words.add(
          random.nextInt(10) == 0 && !word.isEmpty()
              ? word.substring(word.offsetByCodePoints(0, 1))
              : word);
      request.setEdit(Edit.newBuilder().setStart(size).setEnd(size).addTokens(words.get(size)));
    }
    return String.join(" ", words);
  }

  /** Types the start of a text into a raw-text stream, and asks for suggestions at each key. */
  private static void typeKeys(TypeSession session, String model, String text) {
    TypeRequest.Builder request =
        TypeRequest.newBuilder()
            .setQuery(Query.newBuilder().setSuggest(SuggestQuery.getDefaultInstance()))
            .setOpen(
                Open.newBuilder()
                    .setModel(model)
                    .setText("")
                    .setOptions(ScoreOptions.newBuilder().setFlags(true).setOmitSentenceEnd(true)));
    int[] keys = text.codePoints().limit(FIELD_KEYS).toArray();
    for (int length = 0; length < keys.length; length++) {
      SuggestResponse answer =
          session.plan(request.setSequence(length + 1L).build()).work().get().getSuggest();
      request
          .setTextEdit(
              TextEdit.newBuilder()
                  .setStart(length)
                  .setEnd(length)
                  .setText(Character.toString(keys[length])))
          .clearEvents();
      if (keys[length] == ' ') {
        request
            .addEventsBuilder()
            .getCommittedBuilder()
            .setPreviousWord(answer.getPreviousWord())
            .setWord(answer.getOnSpace());
      }
    }
  }
}

package dev.keygram.server.internal.request;

import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.server.internal.catalogue.HostedModel;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Random;

/**
 * Types made-up text at each model, so that the JIT compiles the scoring code before the first
 * request.
 */
public final class WarmUp {
  private static final int FIELD_TOKENS = 40;

  private WarmUp() {}

  public static void run(Catalogue catalogue, Duration time) {
    RequestPlanner planner = new RequestPlanner(catalogue, new Limits(Map.of()));
    Random random = new Random(1);
    for (long start = System.nanoTime(); System.nanoTime() - start < time.toNanos(); ) {
      for (HostedModel model : catalogue.all()) {
        type(planner.newSession(), model.name(), random);
      }
    }
  }

  /** Follows the model's own predictions, and drops a letter now and then. */
  private static void type(TypeSession session, String model, Random random) {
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
        return;
      }
      String word =
          response.getPredictions(random.nextInt(response.getPredictionsCount())).getText();
      request.setEdit(
          Edit.newBuilder()
              .setStart(size)
              .setEnd(size)
              .addTokens(
                  random.nextInt(10) == 0 && !word.isEmpty()
                      ? word.substring(word.offsetByCodePoints(0, 1))
                      : word));
    }
  }
}

package dev.keygram.server.internal.call;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.keygram.server.internal.answer.Failures;
import dev.keygram.server.internal.answer.Job;
import io.grpc.Context;
import io.grpc.Status;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;

/**
 * Runs jobs by their weight. A hand-off to another thread costs more than a keystroke does, so
 * quick ones stay on the network thread. The others have two pools, so that no key waits behind a
 * batch.
 */
final class Dispatcher implements AutoCloseable {
  /** Hears how a request ended, on any thread. */
  interface Outcome<R> {
    void succeed(R response);

    void fail(Status status);
  }

  private final ExecutorService keys;
  private final ExecutorService bulk;

  Dispatcher() {
    int cores = Runtime.getRuntime().availableProcessors();
    keys = pool("keygram-key-%d", Math.max(2, cores));
    bulk = pool("keygram-bulk-%d", Math.max(1, cores - 1));
  }

  private static ExecutorService pool(String name, int threads) {
    return Executors.newFixedThreadPool(
        threads, new ThreadFactoryBuilder().setDaemon(true).setNameFormat(name).build());
  }

  <Q, R> void dispatch(Incoming<Q> request, Function<Q, Job<R>> planner, Outcome<R> outcome) {
    run(
        request.isLarge() ? Job.Weight.KEY : Job.Weight.QUICK,
        outcome,
        () -> {
          Job<R> job = planner.apply(request.parse());
          run(job.weight(), outcome, () -> outcome.succeed(job.work().get()));
        });
  }

  private void run(Job.Weight weight, Outcome<?> outcome, Runnable step) {
    if (weight == Job.Weight.QUICK) {
      attempt(step, outcome);
      return;
    }
    try {
      (weight == Job.Weight.KEY ? keys : bulk)
          .execute(
              Context.current()
                  .wrap(
                      () -> {
                        if (!Context.current().isCancelled()) {
                          attempt(step, outcome);
                        }
                      }));
    } catch (RejectedExecutionException e) {
      outcome.fail(Service.STOPPING);
    }
  }

  private static void attempt(Runnable step, Outcome<?> outcome) {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      outcome.fail(Failures.toStatus(e));
    }
  }

  @Override
  public void close() {
    keys.shutdownNow();
    bulk.shutdownNow();
  }
}

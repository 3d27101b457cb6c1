package dev.keygram.server.internal.rpc;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.keygram.server.internal.request.Job;
import dev.keygram.server.internal.request.Statuses;
import io.grpc.Context;
import io.grpc.Status;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Runs jobs by their weight. A hand-off to another thread costs more than a keystroke does, so
 * quick ones stay on the network thread. Each other weight has a pool, so that no key waits behind
 * a batch.
 */
final class Dispatcher implements AutoCloseable {
  /** Hears how a request ended, on any thread. */
  interface Callback<R> {
    void succeed(R response);

    void fail(Status status);
  }

  private final Map<Job.Cost, ThreadPoolExecutor> pools;

  Dispatcher() {
    int cores = Runtime.getRuntime().availableProcessors();
    pools =
        Map.of(
            Job.Cost.KEY,
            pool("key", Math.max(2, cores)),
            Job.Cost.FIELD,
            pool("field", Math.max(2, cores)),
            Job.Cost.BULK,
            pool("bulk", Math.max(1, cores - 1)));
  }

  private static ThreadPoolExecutor pool(String name, int threads) {
    return new ThreadPoolExecutor(
        threads,
        threads,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        new ThreadFactoryBuilder()
            .setDaemon(true)
            .setNameFormat("keygram-" + name + "-%d")
            .build());
  }

  <Q, R> void dispatch(
      UnparsedRequest<Q> request, Function<Q, Job<R>> planner, Callback<R> callback) {
    run(
        request.isLarge() ? Job.Cost.FIELD : Job.Cost.QUICK,
        callback,
        () -> {
          Job<R> job = planner.apply(request.parse());
          run(job.cost(), callback, () -> callback.succeed(job.work().get()));
        });
  }

  private void run(Job.Cost cost, Callback<?> callback, Runnable step) {
    if (cost == Job.Cost.QUICK) {
      attempt(step, callback);
      return;
    }
    try {
      new Queued(requireNonNull(pools.get(cost)), () -> attempt(step, callback)).submit();
    } catch (RejectedExecutionException e) {
      callback.fail(RpcService.STOPPING);
    }
  }

  private static void attempt(Runnable step, Callback<?> callback) {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      callback.fail(Statuses.toStatus(e));
    }
  }

  @Override
  public void close() {
    pools.values().forEach(ExecutorService::shutdownNow);
  }

  /**
   * A step in a pool's queue. It leaves when its call is cancelled, since no quota covers it after
   * that.
   */
  private static final class Queued implements Runnable, Context.CancellationListener {
    private final ThreadPoolExecutor pool;
    private final Runnable step;
    private final Context context = Context.current();

    Queued(ThreadPoolExecutor pool, Runnable step) {
      this.pool = pool;
      this.step = step;
    }

    void submit() {
      context.addListener(this, Runnable::run);
      if (!context.isCancelled()) {
        pool.execute(this);
      }
    }

    @Override
    public void cancelled(Context unused) {
      pool.remove(this);
    }

    @Override
    public void run() {
      context.removeListener(this);
      if (!context.isCancelled()) {
        context.run(step);
      }
    }
  }
}

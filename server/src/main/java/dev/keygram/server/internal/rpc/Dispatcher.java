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
 * Runs each job on the thread that its {@link Job.Cost} calls for. A hand-off to another thread
 * costs more than most keystrokes do, so the cheapest jobs stay on the network thread. Each other
 * cost has its own pool, so that no keystroke waits behind a batch.
 */
final class Dispatcher implements AutoCloseable {
  /** Receives a request's response or its failure, on any thread. */
  interface Callback<R> {
    void succeed(R response);

    void fail(Status status);
  }

  private final Map<Job.Cost, ThreadPoolExecutor> pools;

  Dispatcher() {
    int cores = Runtime.getRuntime().availableProcessors();
    pools =
        Map.of(
            Job.Cost.KEYSTROKE,
            pool("key", Math.max(2, cores)),
            Job.Cost.INTERACTIVE,
            pool("field", Math.max(2, cores)),
            Job.Cost.BATCH,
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

  /** Parses, plans and runs a request. A large one is parsed off the network thread. */
  <Q, R> void dispatch(
      UnparsedRequest<Q> request, Function<Q, Job<R>> planner, Callback<R> callback) {
    run(
        request.isLarge() ? Job.Cost.INTERACTIVE : Job.Cost.INLINE,
        callback,
        () -> {
          Job<R> job = planner.apply(request.parse());
          run(job.cost(), callback, () -> callback.succeed(job.work().get()));
        });
  }

  private void run(Job.Cost cost, Callback<?> callback, Runnable task) {
    if (cost == Job.Cost.INLINE) {
      runOrFail(task, callback);
      return;
    }
    try {
      new QueuedTask(requireNonNull(pools.get(cost)), () -> runOrFail(task, callback)).submit();
    } catch (RejectedExecutionException e) {
      callback.fail(RpcService.STOPPING);
    }
  }

  private static void runOrFail(Runnable task, Callback<?> callback) {
    try {
      task.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      callback.fail(Statuses.toStatus(e));
    }
  }

  @Override
  public void close() {
    pools.values().forEach(ExecutorService::shutdownNow);
  }

  /**
   * A task in a pool's queue. It removes itself when its call is cancelled, since no quota counts
   * its memory after that.
   */
  private static final class QueuedTask implements Runnable, Context.CancellationListener {
    private final ThreadPoolExecutor pool;
    private final Runnable task;
    private final Context context = Context.current();

    QueuedTask(ThreadPoolExecutor pool, Runnable task) {
      this.pool = pool;
      this.task = task;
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
        context.run(task);
      }
    }
  }
}

package dev.keygram.client;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * What one client's calls and streams share: the channel, the timer, and the rules for trying
 * again. It is thread-safe.
 */
final class SharedChannel implements AutoCloseable {
  static final Status CLOSED = Status.CANCELLED.withDescription("the client is closed");
  private static final int CLOSE_GRACE_SECONDS = 2;
  private static final int CHECK_INTERVAL_MILLIS = 100;
  private static final int FIRST_BACKOFF_MILLIS = 20;
  private static final int MAX_BACKOFF_MILLIS = 1000;

  final ManagedChannel channel;
  final Duration deadline;
  final int maxPendingEdits;
  final StallDetector stalls;
  final Set<ResumableStream<?>> streams = ConcurrentHashMap.newKeySet();

  /** The calls that keyboard sessions have taken but not yet sent. */
  final AtomicInteger heldCalls = new AtomicInteger();

  private final int maxPendingCalls;
  private final AtomicInteger pendingCalls = new AtomicInteger();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1,
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("keygram-client-timer").build());
  private final AtomicLong lastReconnect = new AtomicLong(System.nanoTime());
  private volatile boolean reached;

  @SuppressWarnings("FutureReturnValueIgnored") // The task lasts as long as the timer.
  SharedChannel(
      ManagedChannel channel, Duration deadline, int maxPendingCalls, int maxPendingEdits) {
    this.channel = channel;
    this.deadline = deadline;
    this.maxPendingCalls = maxPendingCalls;
    this.maxPendingEdits = maxPendingEdits;
    stalls = new StallDetector(deadline);
    timer.scheduleWithFixedDelay(
        this::checkStreams, CHECK_INTERVAL_MILLIS, CHECK_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void checkStreams() {
    stalls.startRound();
    streams.forEach(ResumableStream::checkDeadline);
  }

  <Q, R> UnaryCall<Q, R> call(MethodDescriptor<Q, R> method, Q request) {
    UnaryCall<Q, R> call = new UnaryCall<>(this, method, request);
    if (pendingCalls.incrementAndGet() > maxPendingCalls) {
      call.fail(
          Status.RESOURCE_EXHAUSTED.withDescription(
              "the client has "
                  + maxPendingCalls
                  + " unanswered calls already, which is its bound"));
    } else {
      call.attempt();
    }
    return call;
  }

  void callEnded() {
    pendingCalls.decrementAndGet();
  }

  /** Notes that a server has answered, so that the address is right. */
  void markReached() {
    if (!reached) {
      reached = true;
    }
  }

  boolean wasReached() {
    return reached;
  }

  /**
   * Runs an attempt after a random wait, which doubles with each failure after the first. Returns
   * false if the client is closed.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // An attempt reports to its own future.
  boolean retry(int failures, Runnable attempt) {
    if (channel.isShutdown()) {
      return false;
    }
    long now = System.nanoTime();
    long last = lastReconnect.get();
    // gRPC's own back-off grows to two minutes, which is too long for someone who is typing.
    if (failures > 1
        && now - last > TimeUnit.MILLISECONDS.toNanos(MAX_BACKOFF_MILLIS / 2)
        && lastReconnect.compareAndSet(last, now)) {
      channel.resetConnectBackoff();
    }
    long backoffMillis =
        failures <= 1
            ? 0
            : Math.min(
                MAX_BACKOFF_MILLIS, (long) FIRST_BACKOFF_MILLIS << Math.min(10, failures - 1));
    try {
      timer.schedule(
          attempt,
          ThreadLocalRandom.current().nextLong(backoffMillis / 2, backoffMillis + 1),
          TimeUnit.MILLISECONDS);
      return true;
    } catch (RejectedExecutionException e) {
      return false;
    }
  }

  @Override
  public void close() {
    long graceEndNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(CLOSE_GRACE_SECONDS);
    waitWhile(() -> heldCalls.get() > 0, graceEndNanos);
    streams.forEach(ResumableStream::close);
    channel.shutdown();
    waitWhile(() -> pendingCalls.get() > 0 || !streams.isEmpty(), graceEndNanos);
    streams.forEach(stream -> stream.fail(CLOSED));
    channel.shutdownNow();
    timer.shutdown();
  }

  private static void waitWhile(BooleanSupplier busy, long endNanos) {
    try {
      while (busy.getAsBoolean() && System.nanoTime() - endNanos < 0) {
        Thread.sleep(1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

package dev.keygram.loadtest.internal.load;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.keygram.loadtest.internal.typist.Step;
import dev.keygram.loadtest.internal.typist.Typist;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.Workload;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * One target under one load: a warm-up, a measured time, and then a check of sampled answers. At a
 * fixed rate, latency counts from when a message was due, so a stall counts against every message
 * that it delays.
 *
 * <p>What the warm-up meets must not spill into the measured time. So the streams open before it, a
 * few at a time, and in it a typist waits for each answer, even at a fixed rate.
 */
final class Trial {
  private static final int SAMPLES = 200;
  private static final long LAST_ANSWERS_NANOS = TimeUnit.SECONDS.toNanos(15);

  /** A typist that fails waits this long, so that a dead server is not hammered. */
  private static final int FAILURE_PAUSE_MILLIS = 100;

  /** A fixed rate is given up when this many messages are unanswered. */
  private static final int MAX_BACKLOG = 1_000_000;

  /** The most streams that open together, or that type at cold code. */
  private static final int AT_ONCE = 256;

  private final Subject subject;
  private final Target target;
  private final Workload workload;
  private final Load load;
  private final long seed;

  /** Whether all of it is a warm-up, whose answers are not checked. */
  private final boolean cold;

  private final Duration warmUp;
  private final Duration duration;
  private final Recorder latencies = new Recorder(3);
  private final AtomicLong unanswered = new AtomicLong();
  private final LongAdder answeredInTime = new LongAdder();
  private final LongAdder errors = new LongAdder();
  private final AtomicReference<String> firstError = new AtomicReference<>("");
  private final Queue<BooleanSupplier> checks = new ConcurrentLinkedQueue<>();
  private final AtomicLong nextSample = new AtomicLong();

  // When the warm-up begins, and the measured time starts and ends. They are set once the streams
  // are open.
  private long begin;
  private long start;
  private long end;

  private Trial(
      Subject subject,
      Workload workload,
      Load load,
      Duration warmUp,
      Duration duration,
      int seed,
      boolean cold) {
    this.seed = seed;
    this.cold = cold;
    this.subject = subject;
    target = subject.target().apply(load);
    this.workload = workload;
    this.load = load;
    this.warmUp = warmUp;
    this.duration = duration;
  }

  /** The seed decides the typists' slips. */
  static Measurement run(
      Subject subject, Workload workload, Load load, Duration warmUp, Duration duration, int seed)
      throws InterruptedException {
    return new Trial(subject, workload, load, warmUp, duration, seed, false).run();
  }

  /** Runs code that may be cold, with so few messages unanswered that none nears its deadline. */
  static Measurement warmUp(Subject subject, Workload workload, Load load, Duration time, int seed)
      throws InterruptedException {
    Load few = new Load(Math.min(load.streams(), AT_ONCE), load.rate(), load.unary());
    return new Trial(subject, workload, few, Duration.ZERO, time, seed, true).run();
  }

  private Measurement run() throws InterruptedException {
    List<Sender> senders = IntStream.range(0, load.streams()).mapToObj(Sender::new).toList();
    if (!warmUp.isZero()) {
      open(senders);
    }
    begin = System.nanoTime();
    start = begin + warmUp.toNanos();
    end = start + duration.toNanos();
    nextSample.set(cold ? end : start);
    CompletableFuture<Usage> usage = usageAt(end).thenCombine(usageAt(start), Usage::since);
    if (load.rate() == 0) {
      senders.forEach(sender -> sender.send(System.nanoTime()));
    } else {
      pace(senders);
    }
    TimeUnit.NANOSECONDS.sleep(end - System.nanoTime());
    while (unanswered.get() > 0 && System.nanoTime() - end < LAST_ANSWERS_NANOS) {
      Thread.sleep(10);
    }
    long failed = errors.sum() + unanswered.get();
    senders.forEach(Sender::close);
    int checked = 0;
    int wrong = 0;
    Usage used = Usage.UNKNOWN;
    try {
      used = usage.join();
      for (BooleanSupplier check : checks) {
        wrong += check.getAsBoolean() ? 0 : 1;
        checked++;
      }
    } catch (StatusRuntimeException | CompletionException e) {
      failed++;
      note(e);
    }
    Histogram histogram = latencies.getIntervalHistogram();
    return new Measurement(
        1e9 * (double) answeredInTime.sum() / (double) (end - start),
        answeredInTime.sum(),
        used,
        subject.lines().hasRepeated(),
        failed,
        checked,
        wrong,
        Measurement.PERCENTILES.stream()
            .map(
                at ->
                    histogram.getTotalCount() == 0
                        ? Double.NaN
                        : (double) histogram.getValueAtPercentile(at) / 1e3)
            .toList(),
        requireNonNull(firstError.get()));
  }

  /** Gives up at the first failure, and leaves the rest to open when they first send. */
  private void open(List<Sender> senders) throws InterruptedException {
    for (List<Sender> some : Lists.partition(senders, AT_ONCE)) {
      try {
        CompletableFuture.allOf(
                some.stream().map(Sender::open).toArray(CompletableFuture<?>[]::new))
            .get(LAST_ANSWERS_NANOS, TimeUnit.NANOSECONDS);
      } catch (ExecutionException | TimeoutException | StatusRuntimeException e) {
        errors.increment();
        note(e);
        return;
      }
    }
  }

  private CompletableFuture<Usage> usageAt(long nanos) {
    return CompletableFuture.supplyAsync(
        subject.usage(),
        CompletableFuture.delayedExecutor(nanos - System.nanoTime(), TimeUnit.NANOSECONDS));
  }

  private void pace(List<Sender> senders) {
    for (long sent = 0; ; sent++) {
      long due = begin + Math.round(1e9 * (double) sent / load.rate());
      if (due - end >= 0) {
        return;
      }
      if (unanswered.get() > MAX_BACKLOG || System.nanoTime() - end > LAST_ANSWERS_NANOS) {
        errors.add(Math.round((double) (end - due) / 1e9 * load.rate()));
        firstError.compareAndSet("", "the rate could not be kept up");
        return;
      }
      while (due - System.nanoTime() > 0) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      senders.get((int) (sent % senders.size())).send(due);
    }
  }

  private void note(Throwable failure) {
    Status status = Status.fromThrowable(failure);
    firstError.compareAndSet("", status.getCode() + ": " + status.getDescription());
  }

  /** Sends one typist's edits. After a failure it opens a new session, with an empty field. */
  private final class Sender {
    private final int number;
    private Typist typist;
    private Target.@Nullable Session session;
    private volatile Target.@Nullable Session broken;
    private CompletableFuture<?> lastAnswer = CompletableFuture.completedFuture(null);

    Sender(int number) {
      this.number = number;
      typist = newTypist();
    }

    private Typist newTypist() {
      return Typist.of(workload, subject.lines(), (seed << 32) + number);
    }

    /** Sends the first edit, which is not measured. */
    synchronized CompletableFuture<?> open() {
      session = target.open(number);
      return session.send(typist.next(), typist.field());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback counts failures.
    synchronized void send(long due) {
      if (due - end >= 0 || ((cold || due - start < 0) && !lastAnswer.isDone())) {
        return;
      }
      if (session == null || session == broken) {
        close();
        session = target.open(number);
        typist = newTypist();
      }
      Target.Session own = session;
      Step step = typist.next();
      long sampleAt = nextSample.get();
      List<String> sampled =
          due - sampleAt >= 0 && nextSample.compareAndSet(sampleAt, due + (end - start) / SAMPLES)
              ? List.copyOf(typist.field())
              : null;
      unanswered.incrementAndGet();
      try {
        lastAnswer = own.send(step, typist.field());
        lastAnswer.whenComplete(
            (answer, failure) -> {
              if (failure != null) {
                fail(own, failure);
                return;
              }
              long now = System.nanoTime();
              if (sampled != null) {
                checks.add(own.check(step, sampled, answer));
              }
              succeed(due, now);
            });
      } catch (StatusRuntimeException e) {
        fail(own, e);
      }
    }

    private void succeed(long due, long now) {
      if (due - start >= 0) {
        latencies.recordValue(now - due);
      }
      if (now - start >= 0 && now - end < 0) {
        answeredInTime.increment();
      }
      if (load.rate() == 0) {
        send(now);
      }
      unanswered.decrementAndGet();
    }

    private void fail(Target.Session own, Throwable failure) {
      broken = own;
      errors.increment();
      note(failure);
      unanswered.decrementAndGet();
      if (load.rate() == 0) {
        CompletableFuture.delayedExecutor(FAILURE_PAUSE_MILLIS, TimeUnit.MILLISECONDS)
            .execute(() -> send(System.nanoTime()));
      }
    }

    synchronized void close() {
      if (session != null) {
        session.close();
      }
    }
  }
}

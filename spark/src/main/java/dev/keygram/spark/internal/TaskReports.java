package dev.keygram.spark.internal;

import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Numbers;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Brings the tasks' warnings and refusals to the driver.
 *
 * <p>A task that threw on bad input would be tried four times, with a stack trace each time. So it
 * reports the refusal and gives no output, and the driver cancels the other tasks.
 */
final class TaskReports implements AutoCloseable {
  private static final int MAX_WARNINGS = 20;

  /** The tasks' end. */
  record Sender(CollectionAccumulator<String> warnings, CollectionAccumulator<String> refusals)
      implements Serializable {
    void warn(String message) {
      warnings.add(message);
    }

    void refuse(InputException fault) {
      refusals.add(Messages.describe(fault));
    }
  }

  /** Some of Spark's actions. */
  interface Actions<T> {
    T run() throws SparkException;
  }

  private final JavaSparkContext context;
  private final Messages messages;
  private final Sender sender;
  private final SparkListener canceller;

  TaskReports(JavaSparkContext context, Messages messages) {
    this.context = context;
    this.messages = messages;
    sender = new Sender(context.sc().collectionAccumulator(), context.sc().collectionAccumulator());
    String group = "keygram-" + UUID.randomUUID();
    context.setJobGroup(group, "Counting n-grams");
    canceller =
        new SparkListener() {
          private boolean cancelled;

          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            if (!cancelled && !sender.refusals().isZero()) {
              cancelled = true;
              context.cancelJobGroup(group);
            }
          }
        };
    context.sc().addSparkListener(canceller);
  }

  Sender sender() {
    return sender;
  }

  /**
   * Returns the result of some actions, unless a task has refused its input. Any action may read
   * files, since Spark reads them again for an executor that it has lost.
   */
  <T> T check(Actions<T> actions) throws IOException, SparkException {
    try {
      T result = actions.run();
      throwRefusal();
      return result;
    } catch (SparkException e) {
      throwRefusal();
      throw e;
    }
  }

  private void throwRefusal() throws IOException {
    if (!sender.refusals().isZero()) {
      throw new IOException(Collections.min(sender.refusals().value()));
    }
  }

  /** Prints the warnings, each once although its task may have run again. */
  @Override
  public void close() {
    context.sc().removeSparkListener(canceller);
    context.clearJobGroup();
    Set<String> warnings = new TreeSet<>(sender.warnings().value());
    warnings.stream().limit(MAX_WARNINGS).forEach(messages::warn);
    if (warnings.size() > MAX_WARNINGS) {
      messages.warn("and " + Numbers.count(warnings.size() - MAX_WARNINGS) + " more");
    }
  }
}

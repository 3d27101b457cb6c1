package dev.keygram.server.internal.request;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.v1.TypeRequest;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns exceptions into statuses. Neither those nor the log repeat what someone typed. */
public final class Statuses {
  private static final Logger LOG = LoggerFactory.getLogger("keygram");

  private Statuses() {}

  public static StatusRuntimeException invalid(String problem) {
    return Status.INVALID_ARGUMENT.withDescription(problem).asRuntimeException();
  }

  /** Refuses one request of a stream. */
  static StatusRuntimeException invalid(TypeRequest request, String problem) {
    return invalid("request " + Long.toUnsignedString(request.getSequence()) + ": " + problem);
  }

  /**
   * Returns what a library call gives, or refuses the request with the message of its {@code
   * IllegalArgumentException}. That message must not repeat what was typed.
   */
  @CanIgnoreReturnValue
  static <T> T checked(String field, Supplier<T> call) {
    try {
      return call.get();
    } catch (IllegalArgumentException e) {
      throw invalid(field + ": " + e.getMessage());
    }
  }

  public static Status toStatus(Throwable failure) {
    if (failure instanceof StatusRuntimeException status) {
      return status.getStatus();
    }
    log(failure);
    return failure instanceof OutOfMemoryError
        ? Status.RESOURCE_EXHAUSTED.withDescription("the server is out of memory")
        : Status.INTERNAL.withDescription("the server failed; its log says where");
  }

  /**
   * Logs an unexpected exception's type and stack trace, but not its message, which could quote a
   * user's text.
   */
  public static void log(Throwable failure) {
    RuntimeException trace = new RuntimeException(failure.getClass().getName());
    trace.setStackTrace(failure.getStackTrace());
    LOG.error("Something failed", trace);
  }
}

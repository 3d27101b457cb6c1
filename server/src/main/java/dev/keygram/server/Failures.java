package dev.keygram.server;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns exceptions into statuses. Neither those nor the log repeat what someone typed. */
final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(KeygramServer.class);

  private Failures() {}

  static StatusRuntimeException invalid(String problem) {
    return Status.INVALID_ARGUMENT.withDescription(problem).asRuntimeException();
  }

  static StatusRuntimeException toStatus(RuntimeException failure) {
    if (failure instanceof StatusRuntimeException status) {
      return status;
    }
    // An unforeseen exception's message could quote the text, so only its type and trace are kept.
    RuntimeException trace = new RuntimeException(failure.getClass().getName());
    trace.setStackTrace(failure.getStackTrace());
    LOG.error("A call failed", trace);
    return Status.INTERNAL
        .withDescription("the server failed; its log says where")
        .asRuntimeException();
  }
}

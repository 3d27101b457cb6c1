package dev.keygram.server.internal.rpc;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.util.function.LongConsumer;

/**
 * Counts a request's bytes as they arrive, so that an oversized one is refused before gRPC has
 * buffered all of it. Only its call's network thread uses it.
 */
public final class RequestSizeTracer extends ServerStreamTracer {
  /** Makes a tracer for each call. */
  public static final ServerStreamTracer.Factory FACTORY =
      new ServerStreamTracer.Factory() {
        @Override
        public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
          return new RequestSizeTracer();
        }
      };

  private static final Context.Key<RequestSizeTracer> CURRENT = Context.key("keygram.request-size");

  // Health checks and reflection have no use for a large request.
  private LongConsumer listener =
      bytes -> {
        throw Status.RESOURCE_EXHAUSTED.asRuntimeException();
      };
  private long receivedBytes;

  private RequestSizeTracer() {}

  /**
   * Sets the current call's listener, which gets the bytes received so far of each large request.
   */
  static void watch(LongConsumer listener) {
    CURRENT.get().listener = listener;
  }

  @Override
  public Context filterContext(Context context) {
    return context.withValue(CURRENT, this);
  }

  @Override
  public void inboundMessage(int number) {
    receivedBytes = 0;
  }

  @Override
  public void inboundWireSize(long bytes) {
    receivedBytes += bytes;
    if (receivedBytes > UnparsedRequest.LARGE_BYTES) {
      listener.accept(receivedBytes);
    }
  }
}

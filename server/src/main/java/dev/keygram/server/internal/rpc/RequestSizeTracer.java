package dev.keygram.server.internal.rpc;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.util.function.LongConsumer;

/**
 * Hears of a request's bytes as they come, since gRPC holds them until the request is whole. Only
 * its call's network thread uses it.
 */
public final class RequestSizeTracer extends ServerStreamTracer {
  /** Gives each call one. */
  public static final ServerStreamTracer.Factory FACTORY =
      new ServerStreamTracer.Factory() {
        @Override
        public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
          return new RequestSizeTracer();
        }
      };

  private static final Context.Key<RequestSizeTracer> CURRENT = Context.key("keygram.arrival");

  // Health checks and reflection have no use for a large request.
  private LongConsumer listener =
      bytes -> {
        throw Status.RESOURCE_EXHAUSTED.asRuntimeException();
      };
  private long arrived;

  private RequestSizeTracer() {}

  /** Tells a listener how much of each large request of the present call has come. */
  static void watch(LongConsumer listener) {
    CURRENT.get().listener = listener;
  }

  @Override
  public Context filterContext(Context context) {
    return context.withValue(CURRENT, this);
  }

  @Override
  public void inboundMessage(int number) {
    arrived = 0;
  }

  @Override
  public void inboundWireSize(long bytes) {
    arrived += bytes;
    if (arrived > UnparsedRequest.LARGE_BYTES) {
      listener.accept(arrived);
    }
  }
}

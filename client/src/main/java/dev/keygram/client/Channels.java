package dev.keygram.client;

import dev.keygram.transport.spi.KeepAlive;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import io.grpc.stub.MetadataUtils;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Builds the client's gRPC channel: round-robin over healthy replicas, with keep-alive, and with
 * TLS and a bearer token if they are given.
 */
final class Channels {
  private static final Map<String, ?> ROUND_ROBIN_OVER_HEALTHY =
      Map.of(
          "loadBalancingConfig",
          List.of(Map.of("round_robin", Map.of())),
          "healthCheckConfig",
          Map.of("serviceName", ""));

  private Channels() {}

  static ManagedChannel open(
      String target, @Nullable SslContextBuilder tls, @Nullable String token) {
    NettyChannelBuilder channel =
        NettyChannelBuilder.forTarget(target)
            .directExecutor()
            .defaultServiceConfig(ROUND_ROBIN_OVER_HEALTHY)
            // gRPC can't replay a stream that has had an answer, so the client does all retries
            // itself.
            .disableRetry()
            // A response is some ten times the size of its request.
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .keepAliveTime(KeepAlive.TIME_SECONDS, TimeUnit.SECONDS)
            .keepAliveTimeout(KeepAlive.TIMEOUT_SECONDS, TimeUnit.SECONDS);
    if (token != null) {
      Metadata headers = new Metadata();
      headers.put(
          Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
      channel.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    }
    try {
      return (tls == null ? channel.usePlaintext() : channel.sslContext(tls.build())).build();
    } catch (SSLException e) {
      throw new IllegalArgumentException("the certificates can't be used: " + e.getMessage(), e);
    }
  }
}

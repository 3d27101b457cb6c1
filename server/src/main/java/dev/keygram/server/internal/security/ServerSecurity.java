package dev.keygram.server.internal.security;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.hash.Hashing;
import dev.keygram.transport.spi.Pem;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.ClientAuth;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A server's TLS and authentication settings.
 *
 * @param certificate the server's chain in PEM, or null for plain text
 * @param key its private key
 * @param clientAuthority the authorities, in PEM, one of which must have signed each client's
 *     certificate, or null to ask for none
 * @param tokens the bearer tokens, of which each call needs one unless there are none
 */
public record ServerSecurity(
    @Nullable Path certificate,
    @Nullable Path key,
    @Nullable Path clientAuthority,
    List<String> tokens) {
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
  private static final String SCHEME = "Bearer ";

  /** Returns whether TLS is on, and callers need a certificate or a token. */
  public boolean isEncryptedAndAuthenticated() {
    return certificate != null && (clientAuthority != null || !tokens.isEmpty());
  }

  /** Turns on TLS if there is a certificate, and mutual TLS if there is a client authority too. */
  public void configureTls(NettyServerBuilder server) throws IOException {
    if (certificate == null || key == null) {
      checkArgument(
          clientAuthority == null, "mutual TLS needs the server's own certificate and key too");
      return;
    }
    Pem.Identity identity = Pem.identity(certificate, key);
    SslContextBuilder tls = SslContextBuilder.forServer(identity.key(), identity.chain());
    if (clientAuthority != null) {
      tls.trustManager(Pem.certificates(clientAuthority)).clientAuth(ClientAuth.REQUIRE);
    }
    server.sslContext(GrpcSslContexts.configure(tls).build());
  }

  /**
   * Wraps a service so that each call needs a bearer token. With no tokens, it returns the service
   * as it is.
   */
  public ServerServiceDefinition requireToken(ServerServiceDefinition service) {
    List<byte[]> digests = tokens.stream().map(ServerSecurity::digest).toList();
    return digests.isEmpty()
        ? service
        : ServerInterceptors.intercept(
            service,
            new ServerInterceptor() {
              @Override
              public <Q, R> ServerCall.Listener<Q> interceptCall(
                  ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
                String header = requireNonNullElse(headers.get(AUTHORIZATION), "");
                boolean bearer = header.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
                if (bearer) {
                  // Comparing digests takes the same time however much of a token is right.
                  byte[] given = digest(header.substring(SCHEME.length()).strip());
                  if (digests.stream().anyMatch(digest -> MessageDigest.isEqual(digest, given))) {
                    return next.startCall(call, headers);
                  }
                }
                call.close(
                    Status.UNAUTHENTICATED.withDescription(
                        bearer
                            ? "the bearer token is not one of this server's"
                            : "this server needs a bearer token"),
                    new Metadata());
                return new ServerCall.Listener<>() {};
              }
            });
  }

  private static byte[] digest(String token) {
    return Hashing.sha256().hashString(token, UTF_8).asBytes();
  }

  /** Leaves out the tokens. */
  @Override
  public String toString() {
    return "Security";
  }
}

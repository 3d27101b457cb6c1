package dev.keygram.cli.internal.serve;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.options.ListFile;
import dev.keygram.server.KeygramServer;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a server listens, and to whom. */
final class ListenOptions {
  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on. Default: ${DEFAULT-VALUE}, which only this machine can reach.")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, or 0 for a free one. Default: ${DEFAULT-VALUE}.")
  int port = KeygramServer.DEFAULT_PORT;

  @Option(
      names = "--metrics-port",
      paramLabel = "N",
      description = "Serve /metrics and /health over HTTP on this port. Default: off.")
  @Nullable Integer metricsPort;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve TLS with this PEM certificate chain.")
  @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "That certificate's key.")
  @Nullable Path key;

  @Option(
      names = "--tls-client-ca",
      paramLabel = "FILE",
      description = "Take only clients with a certificate from an authority in this PEM file.")
  @Nullable Path clientAuthority;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Take only calls with one of the bearer tokens in this file, one a line.")
  @Nullable Path tokenFile;

  @Option(
      names = "--allow-insecure",
      description = "Listen beyond loopback without TLS, or without client certificates or tokens.")
  boolean allowInsecure;

  KeygramServer.Builder server() throws IOException {
    checkArgument((certificate == null) == (key == null), "--tls-cert and --tls-key go together");
    KeygramServer.Builder server = KeygramServer.builder().host(host).port(port);
    if (metricsPort != null) {
      server.metricsPort(metricsPort);
    }
    if (certificate != null && key != null) {
      server.tls(certificate, key);
    }
    if (clientAuthority != null) {
      server.clientAuthority(clientAuthority);
    }
    if (tokenFile != null) {
      server.tokens(ListFile.tokens(tokenFile));
    }
    return allowInsecure ? server.allowInsecure() : server;
  }
}

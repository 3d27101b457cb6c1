package dev.keygram.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import dev.keygram.client.KeygramClient;
import dev.keygram.server.KeygramServer;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a server. */
public final class ConnectOptions {
  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description =
          "Ask this server. Replicas go with commas between them, or as dns:///NAME:PORT.")
  @Nullable String server;

  @Option(names = "--tls", description = "Connect with TLS.")
  boolean tls;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Connect with TLS, and trust the authorities in this PEM file.")
  @Nullable Path authorities;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Show the server this PEM certificate.")
  @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "That certificate's key.")
  @Nullable Path key;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Send the first bearer token in this file.")
  @Nullable Path tokenFile;

  /** Returns whether there is a server, and refuses the other options without one. */
  public boolean isRemote() {
    checkArgument(
        server != null
            || (!tls
                && authorities == null
                && certificate == null
                && key == null
                && tokenFile == null),
        "the TLS and token options go with --server");
    return server != null;
  }

  /** Returns the server, which is by default the one on this machine. */
  public String target() {
    return requireNonNullElse(server, "localhost:" + KeygramServer.DEFAULT_PORT);
  }

  public KeygramClient.Builder client() throws IOException {
    checkArgument((certificate == null) == (key == null), "--tls-cert and --tls-key go together");
    KeygramClient.Builder client = KeygramClient.builder(target());
    if (tls) {
      client.tls();
    }
    if (authorities != null) {
      client.tls(authorities);
    }
    if (certificate != null && key != null) {
      client.certificate(certificate, key);
    }
    return tokenFile == null ? client : client.token(ListFile.tokens(tokenFile).get(0));
  }

  /** Connects with a deadline of a minute, since a batch may wait behind other people's. */
  public KeygramClient patientClient() throws IOException {
    return client().deadline(Duration.ofMinutes(1)).build();
  }

  /** Puts a call's failure in plain words. */
  public IOException explain(Throwable failure) {
    Status status = Status.fromThrowable(failure);
    Throwable root = status.getCause() == null ? null : Throwables.getRootCause(status.getCause());
    String cause =
        root == null ? String.valueOf(status.getDescription()) : String.valueOf(root.getMessage());
    boolean plain = !tls && authorities == null && certificate == null;
    if (cause.startsWith("not an SSL/TLS record")) {
      cause = "it does not speak TLS";
    } else if (cause.contains("certification path")) {
      cause = "its certificate is not trusted; name its authority with --tls-ca";
    } else if (plain
        && (cause.contains("Network closed")
            || cause.contains("SETTINGS")
            || cause.contains("reset"))) {
      cause += "; if it uses TLS, give --tls or --tls-ca";
    } else if (status.getCode() == Status.Code.FAILED_PRECONDITION
        && cause.contains("has no lexicon")) {
      cause += "; serve it with --lexicon";
    }
    return new IOException(
        target()
            + ": "
            + (status.getCode() == Status.Code.UNAVAILABLE ? "can't reach the server: " : "")
            + cause,
        failure);
  }
}

package dev.keygram.server;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.LanguageModel;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * A running server.
 *
 * <pre>{@code
 * try (KeygramServer server = KeygramServer.builder().addModel("en", model).start()) {
 *   server.awaitTermination();
 * }
 * }</pre>
 */
public final class KeygramServer implements AutoCloseable {
  /** The port that a server listens on unless it is given another. */
  public static final int DEFAULT_PORT = 50051;

  private final ServerLifecycle lifecycle;

  private KeygramServer(ServerLifecycle lifecycle) {
    this.lifecycle = lifecycle;
  }

  /** Returns a builder for a server on loopback, in plain text and with no models yet. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the address that the server listens on, as {@code HOST:PORT}. */
  public String address() {
    return lifecycle.address();
  }

  /** Returns the {@code HOST:PORT} of its metrics, if it serves them. */
  public Optional<String> metricsAddress() {
    return lifecycle.metricsAddress();
  }

  /** Waits until the server is closed. */
  public void awaitTermination() throws InterruptedException {
    lifecycle.awaitTermination();
  }

  /**
   * Reports itself unhealthy, takes no new calls, and lets open ones finish. Halfway through the
   * {@link Builder#drain drain time} it tells streams to reopen elsewhere, and at the end it
   * cancels what is left.
   */
  @Override
  public void close() {
    lifecycle.close();
  }

  /** Sets up a server. A bad setting is refused at once, and a bad file by {@link #start}. */
  public static final class Builder {
    private final ServerSettings settings = new ServerSettings();

    private Builder() {}

    /**
     * Sets the address to listen on. The default is loopback, which only this machine can reach.
     * Any other needs {@link #tls} with {@link #clientAuthority} or {@link #tokens}, or else {@link
     * #allowInsecure}.
     */
    @CanIgnoreReturnValue
    public Builder host(String host) {
      settings.host = host;
      return this;
    }

    /** Sets the port. 0 picks a free one. */
    @CanIgnoreReturnValue
    public Builder port(int port) {
      settings.port = checkPort(port);
      return this;
    }

    /**
     * Serves {@code /metrics} and {@code /health} over HTTP on this port of the same host. 0 picks
     * a free one.
     */
    @CanIgnoreReturnValue
    public Builder metricsPort(int port) {
      settings.metricsPort = checkPort(port);
      return this;
    }

    private static int checkPort(int port) {
      checkArgument(port >= 0 && port <= 65_535, "a port must be from 0 to 65535, not %s", port);
      return port;
    }

    /** Adds a model. The first is the default. */
    @CanIgnoreReturnValue
    public Builder addModel(String name, LanguageModel model) {
      checkArgument(!name.isEmpty(), "a model's name can't be empty");
      checkArgument(
          settings.models.putIfAbsent(name, model) == null, "two models are named %s", name);
      return this;
    }

    /**
     * Hosts each model file in a folder under its name without the ending, with any {@code
     * NAME.lexicon} (or Rime's {@code NAME.dict.yaml}) and {@code NAME.language} beside it.
     *
     * @param reloadInterval the time between scans for changed files, or zero for no reloading
     */
    @CanIgnoreReturnValue
    public Builder modelFolder(Path folder, ModelOpener opener, Duration reloadInterval) {
      settings.folder = new ServerSettings.Folder(folder, opener, checkTime(reloadInterval));
      return this;
    }

    /**
     * Lets a model decode readings. An empty name stands for every model that has no lexicon of its
     * own.
     */
    @CanIgnoreReturnValue
    public Builder lexicon(String model, Path file) {
      checkArgument(
          settings.lexicons.putIfAbsent(model, file) == null,
          "two lexicons are given for one model");
      return this;
    }

    /**
     * Gives a model's speller a language file. An empty name stands for every model that has none
     * of its own.
     */
    @CanIgnoreReturnValue
    public Builder language(String model, Path file) {
      checkArgument(
          settings.languages.putIfAbsent(model, file) == null,
          "two language files are given for one model");
      return this;
    }

    /**
     * Sets the words that no model offers or corrects to, in the place of the built-in English
     * list. With none, nothing is blocked.
     */
    @CanIgnoreReturnValue
    public Builder blockedWords(Collection<String> words) {
      settings.blockedWords = List.copyOf(words);
      return this;
    }

    /**
     * Sets the encoding of lexicons and language files. The default is UTF-8, or UTF-16 if that is
     * detected.
     */
    @CanIgnoreReturnValue
    public Builder encoding(Charset encoding) {
      settings.encoding = encoding;
      return this;
    }

    /**
     * Sets the most entries in each model's cache, where 0 turns the caches off. By default only
     * {@link #cacheBytes} bounds them.
     */
    @CanIgnoreReturnValue
    public Builder cacheEntries(long entries) {
      checkArgument(entries >= 0, "the cache size can't be negative");
      settings.cacheEntries = entries;
      return this;
    }

    /**
     * Sets the heap for the caches of all models together, where 0 turns them off. The default is
     * an eighth of the heap, up to 256 MB.
     */
    @CanIgnoreReturnValue
    public Builder cacheBytes(long bytes) {
      checkArgument(bytes >= 0, "the cache's memory can't be negative");
      settings.cacheBytes = bytes;
      return this;
    }

    /** Changes a limit. */
    @CanIgnoreReturnValue
    public Builder limit(Limit limit, long value) {
      checkArgument(value > 0, "%s must be at least 1", limit.key());
      settings.limits.put(limit, value);
      return this;
    }

    /** Serves TLS, with a certificate chain and an unencrypted PKCS #8 key, both in PEM. */
    @CanIgnoreReturnValue
    public Builder tls(Path certificate, Path key) {
      settings.certificate = certificate;
      settings.key = key;
      return this;
    }

    /** Takes only clients whose certificate was signed by one in this PEM file. */
    @CanIgnoreReturnValue
    public Builder clientAuthority(Path certificates) {
      settings.clientAuthority = certificates;
      return this;
    }

    /** Takes only calls that bear one of these tokens. Health checks need none. */
    @CanIgnoreReturnValue
    public Builder tokens(Collection<String> tokens) {
      checkArgument(
          !tokens.isEmpty() && tokens.stream().allMatch(token -> token.matches("[!-~]+")),
          "give at least one token, each of printable ASCII without spaces");
      settings.tokens = List.copyOf(tokens);
      return this;
    }

    /**
     * Lets the server listen beyond loopback without TLS, or without authenticating its callers.
     */
    @CanIgnoreReturnValue
    public Builder allowInsecure() {
      settings.allowInsecure = true;
      return this;
    }

    /**
     * Sets how long it exercises its models before it reports healthy. The default is not at all.
     */
    @CanIgnoreReturnValue
    public Builder warmUp(Duration time) {
      settings.warmUp = checkTime(time);
      return this;
    }

    /** Sets the longest that {@link KeygramServer#close} takes. The default is 10 seconds. */
    @CanIgnoreReturnValue
    public Builder drain(Duration time) {
      settings.drain = checkTime(time);
      return this;
    }

    private static Duration checkTime(Duration time) {
      checkArgument(!time.isNegative() && time.toDays() <= 365, "a time must be from 0 to a year");
      return time;
    }

    /** Builds the models' indexes, starts listening, and returns once it is healthy. */
    public KeygramServer start() throws IOException {
      return new KeygramServer(ServerLifecycle.start(settings));
    }
  }
}

package dev.keygram.server;

import java.util.Locale;

/** What a server bounds. Going past a size fails that one call with {@code RESOURCE_EXHAUSTED}. */
public enum Limit {
  MESSAGE_BYTES(4_000_000, "bytes in a request"),
  REQUEST_TOKENS(200_000, "tokens in a request"),
  TOKEN_LENGTH(4096, "UTF-16 units in a token"),
  STREAM_TOKENS(100_000, "tokens in a stream's field"),
  CONNECTION_STREAMS(20_000, "streams on one connection"),
  STREAMS(50_000, "streams on the server"),
  /** The default is a third of the heap. */
  TEXT_BYTES(Runtime.getRuntime().maxMemory() / 3, "bytes of memory for the text of all streams"),
  /** The default is a quarter of the heap. One connection may take half of it. */
  PENDING_BYTES(
      Runtime.getRuntime().maxMemory() / 4, "bytes of waiting requests and unread responses"),
  /** The stream then ends with {@code DEADLINE_EXCEEDED}. */
  IDLE_SECONDS(900, "seconds between a stream's requests"),
  /**
   * The stream then ends with {@code UNAVAILABLE}, up to a tenth sooner so that not all go at once.
   */
  AGE_SECONDS(1800, "seconds that a stream or a connection lasts"),
  /** The stream then ends with {@code UNAVAILABLE}. */
  RELOADS_BEHIND(3, "reloads of its model that a stream outlasts"),
  PREDICTIONS(1000, "predictions or suggestions to return"),
  CANDIDATES(10_000, "candidates to rank"),
  ARCS(50_000, "arcs in a lattice"),
  READING_LENGTH(256, "UTF-16 units in a reading"),
  PATHS(100, "paths to return"),
  BEAM(1024, "states in a beam"),
  SEARCH_SIZE(2_000_000, "steps in a search, which are beam * (tokens + nodes * paths)"),
  USER_WORDS(20_000, "user words and members of confusion sets"),
  MIX_MODELS(4, "models in a mix"),
  /** A mix counts until it has not been asked for in an hour, or one of its models is reloaded. */
  MIXES(32, "different lists of models to mix"),
  STREAM_CHARACTERS(250_000, "code points in a stream's raw text"),
  HISTORY_EVENTS(1000, "events for a history in a request"),
  FUZZY_PAIRS(64, "fuzzy pairs");

  private final long defaultValue;
  private final String counted;

  Limit(long defaultValue, String counted) {
    this.defaultValue = defaultValue;
    this.counted = counted;
  }

  /** Returns its name in options and errors, such as {@code max-stream-tokens}. */
  public String key() {
    return "max-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns its value unless another is set. */
  public long defaultValue() {
    return defaultValue;
  }

  /** Returns what it counts, such as "tokens in a request". */
  public String counted() {
    return counted;
  }
}

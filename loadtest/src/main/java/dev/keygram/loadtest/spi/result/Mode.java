package dev.keygram.loadtest.spi.result;

import java.util.Locale;

/** A way to put a text through a model. Each gives the text's total log10 probability. */
public enum Mode {
  /** Word ids, one call each. */
  SINGLE,
  /** Word ids, in batch calls. */
  BATCH,
  /** UTF-8 text, which is looked up and then scored in batch calls. */
  TEXT,
  /** Word ids, one call each, through a Caffeine cache of lookups. */
  CACHED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

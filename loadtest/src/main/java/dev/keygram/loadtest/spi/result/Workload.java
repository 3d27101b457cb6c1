package dev.keygram.loadtest.spi.result;

import java.util.Locale;

/** What each message of a load test holds. */
public enum Workload {
  /** An edit of whole tokens, which is scored. */
  WORDS,
  /** One character of raw text or one backspace, with a request for three suggestions. */
  KEYS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

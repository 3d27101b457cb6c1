package dev.keygram.cli.internal.options;

import picocli.CommandLine.Option;

/** Whether blocked words may be offered. */
public final class AllowBlockedOption {
  @Option(names = "--allow-blocked", description = "Offer blocked words like any others.")
  boolean allowed;

  public boolean get() {
    return allowed;
  }
}

package dev.keygram.cli.internal.console;

import com.google.common.base.Throwables;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.SettingException;
import java.util.List;

/** Puts the option that the user can change into a library's message, which knows of no options. */
final class OptionHints {
  private OptionHints() {}

  /**
   * Returns a failure's message, with an option if the failure or a cause of it is about a setting.
   */
  static String describe(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    return Throwables.getCausalChain(failure).stream()
        .filter(SettingException.class::isInstance)
        .findFirst()
        .map(cause -> add(((SettingException) cause).setting(), message))
        .orElse(message);
  }

  /**
   * Names the option in the place of the setting's phrase, or else after the remedy at the
   * message's end.
   */
  static String add(Setting setting, String plain) {
    // Messages about other settings name these as an alternative or a conflict.
    String message = plain;
    for (Setting other : List.of(Setting.VOCABULARY, Setting.LOCALE)) {
      message = other == setting ? message : message.replace(other.phrase(), option(other));
    }
    int at = message.lastIndexOf(setting.phrase());
    return at < 0
        ? message + " with " + option(setting)
        : message.substring(0, at)
            + option(setting)
            + message.substring(at + setting.phrase().length());
  }

  private static String option(Setting setting) {
    return switch (setting) {
      case ENCODING -> "--encoding";
      case UNKNOWN_LOG10 -> "--unk-log10";
      case BITS -> "--bits";
      case UNIGRAM_BITS -> "--unigram-bits";
      case FALSE_POSITIVE_RATE -> "--false-positive-rate";
      case FILTER_BITS -> "--filter-bits";
      case DROP_REDUNDANT -> "--drop-redundant";
      case MAX_WORDS -> "--max-vocab";
      case ORDER -> "--order";
      case VOCABULARY -> "--vocab";
      case MIN_COUNTS -> "--min-count";
      case MEMORY -> "--memory";
      case TEMPORARY_FOLDER -> "--temp-dir";
      case LOCALE -> "--locale";
      case SPLIT_CHARACTERS -> "--characters";
      case PLAIN_TEXT -> "--plain-text";
      case IGNORE_CONVENTIONS -> "--ignore-conventions";
      case ALLOW_INSECURE -> "--allow-insecure";
      case COMPARISON_TEXT -> "--text";
      case KENLM_FOLDER -> "--kenlm";
    };
  }
}

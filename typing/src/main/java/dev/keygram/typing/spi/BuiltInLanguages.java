package dev.keygram.typing.spi;

import static java.util.Objects.requireNonNull;

import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.blocked.BlockedWords;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.language.SpellingVariants;

/** The language data that this library carries, which it reads once, when that is first needed. */
public final class BuiltInLanguages {
  private BuiltInLanguages() {}

  /** Reads now what flagging English text needs, so that it can be done while a model opens. */
  public static void prepareEnglish() {
    requireNonNull(Language.builtIn(LocaleRules.NONE));
    requireNonNull(BlockedWords.builtIn(LocaleRules.NONE));
    requireNonNull(SpellingVariants.of(LocaleRules.NONE));
  }
}

package dev.keygram.training.internal.hunspell;

import dev.keygram.formats.spi.model.WordRole;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A stem with up to three affixes, which may or may not be a word.
 *
 * @param first the suffix next to the stem, or with {@code COMPLEXPREFIXES} the prefix
 * @param second an affix that follows {@code first} at the same end
 * @param opposite the affix at the other end
 */
record Form(
    String word,
    Stem stem,
    @Nullable Affix first,
    @Nullable Affix second,
    @Nullable Affix opposite) {
  static Form of(Stem stem) {
    return new Form(stem.word(), stem, null, null, null);
  }

  boolean isBare() {
    return first == null && opposite == null;
  }

  /** Returns whether its affixes go together, and it needs no more. */
  boolean isComplete(AffixFile file) {
    if (isBare()) {
      return !file.has(stem.flags(), Mark.NEEDAFFIX);
    }
    if (first != null && !isAllowed(first)) {
      return false;
    }
    boolean circumfix = has(first, Mark.CIRCUMFIX, file) || has(second, Mark.CIRCUMFIX, file);
    return circumfix == has(opposite, Mark.CIRCUMFIX, file)
        && (second != null || anyAffix(affix -> !has(affix, Mark.NEEDAFFIX, file)));
  }

  private boolean isAllowed(Affix affix) {
    return stem.flags().indexOf(affix.flag()) >= 0 || (opposite != null && opposite.allows(affix));
  }

  /** Returns whether the stem or any affix has a mark. */
  boolean has(Mark mark, AffixFile file) {
    return file.has(stem.flags(), mark)
        || has(first, mark, file)
        || has(second, mark, file)
        || has(opposite, mark, file);
  }

  private static boolean has(@Nullable Affix affix, Mark mark, AffixFile file) {
    return affix != null && file.has(affix.continuation(), mark);
  }

  private boolean anyAffix(Predicate<Affix> test) {
    return (first != null && test.test(first))
        || (second != null && test.test(second))
        || (opposite != null && test.test(opposite));
  }

  /** Returns the places that a complete form may take: by itself, and in compounds. */
  Set<WordRole> roles(AffixFile file) {
    Set<WordRole> roles = EnumSet.noneOf(WordRole.class);
    if (!has(Mark.ONLYINCOMPOUND, file)) {
      roles.add(WordRole.WORD);
    }
    if (!file.hasCompounds()
        || word.length() < file.minPartLength()
        || has(Mark.COMPOUNDFORBIDFLAG, file)) {
      return roles;
    }
    // An affix closes its end of the word to other parts, unless it has a permit.
    boolean openStart =
        !anyAffix(affix -> affix.isPrefix() && !has(affix, Mark.COMPOUNDPERMITFLAG, file));
    boolean openEnd =
        !anyAffix(affix -> !affix.isPrefix() && !has(affix, Mark.COMPOUNDPERMITFLAG, file));
    boolean anywhere = has(Mark.COMPOUNDFLAG, file);
    if (openEnd && (anywhere || has(Mark.COMPOUNDBEGIN, file))) {
      roles.add(WordRole.FIRST_PART);
    }
    if (openStart
        && openEnd
        && file.maxParts() > 2
        && (anywhere || has(Mark.COMPOUNDMIDDLE, file))) {
      roles.add(WordRole.MIDDLE_PART);
    }
    if (openStart && !endsInLink(file) && (anywhere || has(Mark.COMPOUNDEND, file))) {
      roles.add(WordRole.LAST_PART);
    }
    return roles;
  }

  /** Returns whether its suffix only joins two parts, as the "s" of "Arbeitszeit" does. */
  private boolean endsInLink(AffixFile file) {
    return !anyAffix(Affix::isPrefix) && anyAffix(affix -> has(affix, Mark.ONLYINCOMPOUND, file));
  }
}

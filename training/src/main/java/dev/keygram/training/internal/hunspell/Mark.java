package dev.keygram.training.internal.hunspell;

import com.google.common.base.Enums;
import org.jspecify.annotations.Nullable;

/** What a flag can say of a stem or an affix. Each is named as the line that declares its flag. */
enum Mark {
  /** It is no word without a further affix. */
  NEEDAFFIX,
  /** A prefix and a suffix that have it come together or not at all. */
  CIRCUMFIX,
  /** It is a misspelling, whatever other entries give. */
  FORBIDDENWORD,
  /** It is no word by itself. */
  ONLYINCOMPOUND,
  /** It may be any part of a compound. */
  COMPOUNDFLAG,
  COMPOUNDBEGIN,
  COMPOUNDMIDDLE,
  COMPOUNDEND,
  /** The affix may touch another part of a compound. */
  COMPOUNDPERMITFLAG,
  /** It keeps a word out of compounds. */
  COMPOUNDFORBIDFLAG;

  /** Returns the mark that a keyword declares, under its present name or an older one. */
  static @Nullable Mark declaredBy(String keyword) {
    return switch (keyword) {
      case "PSEUDOROOT" -> NEEDAFFIX;
      case "COMPOUNDLAST" -> COMPOUNDEND;
      default -> Enums.getIfPresent(Mark.class, keyword).orNull();
    };
  }
}

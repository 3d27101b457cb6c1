package dev.keygram.formats.spi;

import com.google.common.base.Strings;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;

/**
 * A setting of the libraries that an error or a warning can be about. Libraries know nothing of
 * command-line options, so the command uses this to name the right one.
 *
 * <p>A message about a setting either contains its {@link #phrase}, in whose place an option's name
 * must read well, or ends in a remedy after which "with OPTION" must read well.
 */
public enum Setting {
  ENCODING("the encoding setting"),
  UNKNOWN_LOG10("the score for unknown words"),
  BITS("the number of bits"),
  UNIGRAM_BITS("the number of unigram bits"),
  FALSE_POSITIVE_RATE("the false-positive rate"),
  FILTER_BITS("the number of filter bits"),
  DROP_REDUNDANT("dropping redundant n-grams"),
  MAX_WORDS("the vocabulary limit"),
  ORDER("the order"),
  VOCABULARY("a fixed vocabulary"),
  MIN_COUNTS("the list of minimum counts"),
  MEMORY("the memory for training"),
  TEMPORARY_FOLDER("the temporary folder"),
  LOCALE("a locale"),
  SPLIT_CHARACTERS("splitting into characters"),
  PLAIN_TEXT("the plain-text setting"),
  IGNORE_CONVENTIONS("ignoring conventions"),
  ALLOW_INSECURE("allowing insecure connections"),
  COMPARISON_TEXT("the text to compare on"),
  KENLM_FOLDER("the KenLM setting");

  private final String phrase;

  Setting(String phrase) {
    this.phrase = phrase;
  }

  /** Returns the words by which a library's message names it. */
  public String phrase() {
    return phrase;
  }

  /**
   * Throws a {@link SettingException} unless a value is right.
   *
   * @param predicate what follows the setting's phrase, such as "must be at least %s"
   */
  public void check(boolean right, String predicate, Object... arguments) {
    if (!right) {
      throw new SettingException(this, phrase + " " + Strings.lenientFormat(predicate, arguments));
    }
  }

  /** Returns the error for a file that this setting could cure, with the setting as its cause. */
  public InputException inputError(String place, String problem) {
    InputException error = new InputException(place, problem);
    error.initCause(new SettingException(this, problem));
    return error;
  }

  /** Gives a listener a warning about this setting. */
  public void warn(ProgressListener listener, String message) {
    if (listener instanceof SettingListener aware) {
      aware.warning(this, message);
    } else {
      listener.warning(message);
    }
  }
}

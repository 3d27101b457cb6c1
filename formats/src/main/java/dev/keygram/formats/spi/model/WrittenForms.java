package dev.keygram.formats.spi.model;

import dev.keygram.formats.model.Vocabulary;
import java.util.List;

/** How people write the words of a model that has only one case. It is immutable. */
public interface WrittenForms {
  /**
   * One way to write a word inside a sentence.
   *
   * @param share how often it is written so, above 0 and at most 1
   */
  record Form(String text, float share) {}

  /** A vocabulary that may have written forms. */
  interface Source {
    /** Returns its forms, or {@link #NONE}. */
    WrittenForms writtenForms();
  }

  /** Knows nothing of any word. */
  WrittenForms NONE = (previous, id) -> List.of();

  /** Returns a vocabulary's written forms, or {@link #NONE}. */
  static WrittenForms of(Vocabulary vocabulary) {
    return vocabulary instanceof Source source ? source.writtenForms() : NONE;
  }

  /**
   * Returns the common ways to write a word after another, commonest first, or none if nothing is
   * known of it. A word that is known to be written as the model spells it has that one form. The
   * shares add up to at most 1. Only the first call for a word allocates.
   *
   * @param previous the id of the word before it, or {@link Vocabulary#UNKNOWN} for any
   */
  List<Form> after(int previous, int id);
}

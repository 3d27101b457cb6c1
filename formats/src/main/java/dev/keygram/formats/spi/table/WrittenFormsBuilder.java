package dev.keygram.formats.spi.table;

import dev.keygram.formats.internal.forms.FormTable;
import dev.keygram.formats.internal.forms.FormTableBuilder;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import java.util.List;

/** Adds to a table's written forms, or changes them, in any order. It is not thread-safe. */
public final class WrittenFormsBuilder {
  private final NgramTrie table;
  private final FormTableBuilder builder;

  /** Starts from the forms that a table has. */
  public WrittenFormsBuilder(NgramTable ngrams) {
    table = NgramTrie.of(ngrams);
    FormTable forms = table.vocabulary().forms();
    builder =
        forms == null
            ? new FormTableBuilder(table.vocabulary())
            : forms.copyFor(table.vocabulary());
  }

  /**
   * Sets a word's forms, commonest first. Each must be the word in some case. Shares are kept to
   * the nearest percent.
   *
   * @param previous the word after which they hold, or {@link Vocabulary#UNKNOWN} for any other
   */
  public void put(int previous, int id, List<Form> forms) {
    builder.put(previous, id, forms);
  }

  /** Returns the forms that a word has so far, after any word that makes no exception. */
  public List<Form> get(int id) {
    return builder.get(id);
  }

  /** Returns a table with the same n-grams, and these forms. */
  public NgramTable build() {
    return table.withForms(builder.build());
  }
}

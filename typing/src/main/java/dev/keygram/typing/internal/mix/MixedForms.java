package dev.keygram.typing.internal.mix;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.locales.spi.LocaleRules;
import java.util.ArrayList;
import java.util.List;

/**
 * The written forms of several models together. A word has those of the first model that knows any
 * for it. A word of a cased model, such as "London", has none, and is written as it is spelled. It
 * is immutable.
 */
final class MixedForms implements WrittenForms {
  /**
   * One model that has forms.
   *
   * @param ids its id for each word of the mix
   * @param foldedIds the same, whatever the word's case
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Part(WrittenForms forms, int[] ids, int[] foldedIds) {}

  private final Part[] parts;

  private MixedForms(List<Part> parts) {
    this.parts = parts.toArray(Part[]::new);
  }

  /** Takes the models, the words of their mix, and each model's id for each of those. */
  static WrittenForms of(List<LanguageModel> models, Vocabulary words, int[][] partIds) {
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < models.size(); i++) {
      Vocabulary own = models.get(i).vocabulary();
      WrittenForms forms = WrittenForms.of(own);
      if (!forms.equals(NONE)) {
        LocaleRules rules = LocaleRules.of(own.locale());
        int[] foldedIds = partIds[i].clone();
        for (int id = 1; id < foldedIds.length; id++) {
          if (foldedIds[id] == Vocabulary.UNKNOWN) {
            String word = words.word(id);
            int lower = own.id(rules.lower(word));
            foldedIds[id] = lower != Vocabulary.UNKNOWN ? lower : own.id(rules.upper(word));
          }
        }
        parts.add(new Part(forms, partIds[i], foldedIds));
      }
    }
    return parts.isEmpty() ? NONE : new MixedForms(parts);
  }

  @Override
  public List<Form> after(int previous, int id) {
    for (Part part : parts) {
      int ownPrevious = previous < 0 ? Vocabulary.UNKNOWN : part.foldedIds[previous];
      List<Form> forms = part.forms.after(ownPrevious, part.ids[id]);
      if (!forms.isEmpty()) {
        return forms;
      }
    }
    return List.of();
  }
}

package dev.keygram.formats.internal.mix;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.internal.forms.FormTable;
import dev.keygram.formats.internal.forms.FormTableBuilder;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Joins the written forms of a mix's models. A form's share is the mean of its shares in the models
 * that know how the word is written. Each counts by its weight times its probability for the word,
 * so a word is written as in the text that it most likely came from.
 */
final class FormMerger {
  private FormMerger() {}

  /** Returns the forms for the mix's words, or null if no model has any. */
  static @Nullable FormTable merge(List<Component> components, WordList words) {
    List<Component> cased =
        components.stream().filter(model -> model.table.vocabulary().forms() != null).toList();
    if (cased.isEmpty()) {
      return null;
    }
    FormTableBuilder builder = new FormTableBuilder(words);
    for (int word = 1; word < words.size(); word++) {
      builder.put(Vocabulary.UNKNOWN, word, forms(cased, word));
    }
    for (Component model : cased) {
      WordList own = model.table.vocabulary();
      int[] ids = own.idsIn(words);
      requireNonNull(own.forms())
          .forEachPair(
              (previous, word) ->
                  builder.put(ids[previous], ids[word], forms(cased, ids[previous], ids[word])));
    }
    return builder.build();
  }

  /** Returns the forms of a word, or of the second of two words, commonest first. */
  private static List<Form> forms(List<Component> models, int... ngram) {
    int word = ngram[ngram.length - 1];
    Map<String, Double> shares = new LinkedHashMap<>();
    double total = 0;
    for (Component model : models) {
      int previous = ngram.length == 1 ? Vocabulary.UNKNOWN : model.ownId(ngram[0]);
      List<Form> forms = model.table.vocabulary().writtenForms().after(previous, model.ownId(word));
      if (model.predicts(word) && !forms.isEmpty()) {
        // A word keeps its forms even where its probability is zero.
        double weight = model.weight * Math.max(Float.MIN_NORMAL, model.probability(ngram, 0));
        total += weight;
        forms.forEach(form -> shares.merge(form.text(), weight * form.share(), Double::sum));
      }
    }
    List<Form> merged = new ArrayList<>();
    for (Map.Entry<String, Double> share : shares.entrySet()) {
      merged.add(new Form(share.getKey(), (float) (share.getValue() / total)));
    }
    merged.sort(Comparator.comparingDouble(Form::share).reversed());
    return merged;
  }
}

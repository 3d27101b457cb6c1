package dev.keygram.formats.testing;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import dev.keygram.formats.spi.table.NgramTableBuilder;
import dev.keygram.formats.spi.table.WrittenFormsBuilder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Sets and reads written forms by their words. A phrase is a word, or a previous word and a word.
 */
public final class TestForms {
  private TestForms() {}

  /** Returns a table in which each phrase's last word has these forms. */
  public static NgramTable with(NgramTable table, Map<String, List<Form>> byPhrase) {
    WrittenFormsBuilder builder = new WrittenFormsBuilder(table);
    Vocabulary words = table.vocabulary();
    byPhrase.forEach(
        (phrase, forms) -> builder.put(previous(words, phrase), last(words, phrase), forms));
    return builder.build();
  }

  /** Returns the forms of a phrase's last word. */
  public static List<Form> of(Vocabulary words, String phrase) {
    return WrittenForms.of(words).after(previous(words, phrase), last(words, phrase));
  }

  /** Returns the texts of those forms, commonest first. */
  public static List<String> texts(Vocabulary words, String phrase) {
    return of(words, phrase).stream().map(Form::text).toList();
  }

  /** Returns the commonest form of each phrase's last word, or "?" where nothing is known. */
  public static List<String> usual(Vocabulary words, String... phrases) {
    return Stream.of(phrases).map(phrase -> Iterables.getFirst(texts(words, phrase), "?")).toList();
  }

  /** Returns a table of equally likely words, which a space divides. */
  public static NgramTable unigrams(String words) {
    NgramTableBuilder builder = new NgramTableBuilder(1);
    for (String word : Splitter.on(' ').split(words)) {
      builder.add(new int[] {builder.addWord(word)}, -2, 0);
    }
    return builder.build(Map.of());
  }

  private static int previous(Vocabulary words, String phrase) {
    return words.id(phrase.substring(0, Math.max(0, phrase.indexOf(' '))));
  }

  private static int last(Vocabulary words, String phrase) {
    return words.id(phrase.substring(phrase.indexOf(' ') + 1));
  }
}

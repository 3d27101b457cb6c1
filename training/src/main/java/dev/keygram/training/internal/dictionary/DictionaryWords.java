package dev.keygram.training.internal.dictionary;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WordRole;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.training.internal.hunspell.HunspellDictionary;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The words of a dictionary, which can be listed any number of times. It is immutable. */
public final class DictionaryWords {
  /** The most forms that are made of a Hunspell dictionary. They take about 19 MB in a model. */
  private static final long MAX_FORMS = 10_000_000;

  /** The signs at which typed text is split into the words that are looked up. */
  private static final CharMatcher SEPARATOR =
      CharMatcher.anyOf("-\u2010\u2011\u2013 /").precomputed();

  private static final Splitter PIECES =
      Splitter.on(SEPARATOR).trimResults(CharMatcher.is('.')).omitEmptyStrings();

  /** The words of a list, or a Hunspell dictionary's stems. */
  private final List<String> entries;

  private final @Nullable HunspellDictionary hunspell;
  private final boolean isPlainList;

  private DictionaryWords(
      List<String> entries, @Nullable HunspellDictionary hunspell, boolean isPlainList) {
    this.entries = entries;
    this.hunspell = hunspell;
    this.isPlainList = isPlainList;
  }

  /** Stands for a list of unknown origin, whose words are taken just as they are. */
  public static DictionaryWords ofPlainList(Collection<String> words) {
    return new DictionaryWords(List.copyOf(words), null, true);
  }

  static DictionaryWords ofKeyboardList(List<String> words) {
    return new DictionaryWords(words, null, false);
  }

  static DictionaryWords of(HunspellDictionary dictionary) {
    return new DictionaryWords(dictionary.stems(), dictionary, false);
  }

  /** Returns whether it is a list of unknown origin, and not another speller's dictionary. */
  public boolean isPlainList() {
    return isPlainList;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /**
   * Returns whether a word that it has only with a capital is really written so. That is not so in
   * a list of names alone, which has "Will" and no "will". A plain list must be mostly in lower
   * case. Of a speller's dictionary, a tenth is enough, since most German entries are nouns.
   */
  public boolean showsCase() {
    long lower =
        entries.stream().filter(word -> word.equals(word.toLowerCase(Locale.ROOT))).count();
    return (isPlainList ? 2 : 10) * lower > entries.size() && lower < entries.size();
  }

  /**
   * Gives a sink the words that may show how one of a vocabulary's is written. Fragments such as
   * "-garten" do not.
   */
  public void forEachSpelling(Vocabulary vocabulary, Consumer<String> sink) {
    if (isPlainList) {
      entries.forEach(sink);
      return;
    }
    LocaleRules rules = LocaleRules.of(vocabulary.locale());
    Set<String> known =
        IntStream.range(0, vocabulary.size())
            .mapToObj(id -> rules.fold(vocabulary.word(id)))
            .collect(Collectors.toSet());
    forEachForm(
        rules,
        (form, role) -> {
          if (role == WordRole.WORD && known.contains(rules.fold(form))) {
            sink.accept(form);
          }
        },
        ProgressListener.SILENT);
  }

  /** Gives a sink what a speller will look up when it meets the dictionary's words in a text. */
  public void forEachLookup(
      LocaleRules rules, BiConsumer<String, WordRole> sink, ProgressListener listener) {
    forEachForm(
        rules,
        (form, role) -> {
          if (isPlainList) {
            sink.accept(form, role);
          } else if (role == WordRole.WORD) {
            forEachPiece(form, rules, piece -> sink.accept(piece, role));
          } else if (SEPARATOR.matchesNoneOf(form)) {
            sink.accept(form, role);
          }
        },
        listener);
  }

  /**
   * Raw text splits "hocus-pocus", "Hong Kong", "etc." and "d'abord". Tokens may have the first
   * whole.
   */
  private static void forEachPiece(String form, LocaleRules rules, Consumer<String> sink) {
    if (form.indexOf('-') > 0 && !form.endsWith("-")) {
      sink.accept(form);
    }
    for (String piece : PIECES.split(form)) {
      sink.accept(rules.afterElisions(piece));
    }
  }

  private void forEachForm(
      LocaleRules rules, BiConsumer<String, WordRole> sink, ProgressListener listener) {
    if (hunspell == null) {
      entries.forEach(word -> sink.accept(word, WordRole.WORD));
    } else {
      listener.started("Applying the dictionary's affixes");
      hunspell.forEachForm(MAX_FORMS, rules::isElided, sink, listener);
    }
  }
}

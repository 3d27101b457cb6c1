package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.PackedText;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.forms.FormTable;
import dev.keygram.formats.internal.forms.StoredForms;
import dev.keygram.formats.internal.table.HashedWords;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.locales.spi.LocaleTags;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Writes and reads a model's words. The section "vocabulary" holds the {@link WordList} as {@link
 * PackedText}, as {@link Format} specifies.
 *
 * <p>A model may also have a dictionary of {@link ValidWords}: correctly spelled words that are not
 * in the vocabulary. It is a {@link GolombMap} whose stream, index and code are the sections
 * "dictionary stream", "dictionary offsets" and "dictionary Huffman code". Every symbol is 0, and a
 * word is in the dictionary if its hash is found. To hash a word, normalize it to NFC, replace
 * U+2019 with U+0027, and convert it to lower case by Unicode's locale-independent rules. Then
 * start from {@code h = 0}, and for each unsigned UTF-8 byte b compute {@code h = mix(h + (b + 1) *
 * G)}, with {@code mix} as in {@link NgramHashes}.
 *
 * <p>The optional property "locale" is a BCP 47 tag. In a file that has it, a word is put in its
 * locale's {@link LocaleRules#plain plain} form and {@link LocaleRules#lower lower} case before it
 * is hashed, in the place of the three steps above.
 *
 * <p>A dictionary may also have the parts of compounds. Their hashes start from {@code h = mix((256
 * + r) * G)}, where r is 1 for a first part, 2 for a middle part, 3 for a last part and 4 for a
 * word that is no compound. If the empty string is found both as a first and as a last part, then a
 * word is also in the dictionary if it is a first part, any middle parts and a last part, and is
 * not found with r = 4. The optional property "complete-dictionary" is "true" if the dictionary is
 * meant to have all the words of its language.
 *
 * <p>A mix of models may have more such sets, and a word is in the dictionary if any set has it.
 * The sections of the second are "dictionary 2 stream" and so on, and the numbers have no gap.
 * Where a set was hashed under another locale than the file's, the property "dictionary-locale" or
 * "dictionary-2-locale" gives that tag, with "und" for none.
 *
 * <p>It may also have written forms, which {@link StoredForms} specifies, and a section "context
 * network", which {@link ContextNetwork} specifies.
 */
final class StoredVocabulary {
  private static final String LOCALE = "locale";
  private static final String COMPLETE = "complete-dictionary";
  private static final String VOCABULARY = "vocabulary";
  private static final String NETWORK = "context network";
  private static final String STREAM = " stream";
  private static final String OFFSETS = " offsets";
  private static final String CODE = " Huffman code";

  private StoredVocabulary() {}

  static void write(WordList words, ModelFile file) {
    file.addSection(VOCABULARY, PackedText.pack(words.text()));
    if (!words.locale().equals(Locale.ROOT)) {
      file.setProperty(LOCALE, words.locale().toLanguageTag());
    }
    ValidWords dictionary = words.dictionary();
    if (dictionary != null) {
      for (int i = 0; i < dictionary.sets().size(); i++) {
        writeSet(dictionary.sets().get(i), setName(i), file);
      }
      if (dictionary.isComplete()) {
        file.setProperty(COMPLETE, true);
      }
    }
    FormTable forms = words.forms();
    if (forms != null) {
      StoredForms.write(forms, file);
    }
    ContextNetwork network = words.contextNetwork();
    if (network != null) {
      file.addSection(NETWORK, Bytes.copyOf(network.toBytes(), network.sizeBytes()));
    }
  }

  private static String setName(int index) {
    return index == 0 ? "dictionary" : "dictionary " + (index + 1);
  }

  private static String localeProperty(String setName) {
    return setName.replace(' ', '-') + "-" + LOCALE;
  }

  private static void writeSet(HashedWords set, String name, ModelFile file) {
    file.addSection(name + STREAM, set.parts().stream());
    file.addSection(name + OFFSETS, set.parts().index());
    file.addSection(name + CODE, set.parts().code());
    Locale locale = set.locale();
    if (locale != null) {
      file.setProperty(localeProperty(name), locale.toLanguageTag());
    }
  }

  private static HashedWords readSet(String name, ModelFile file) {
    String tag = file.properties().get(localeProperty(name));
    return new HashedWords(
        new GolombMap.Parts(
            file.section(name + STREAM), file.section(name + OFFSETS), file.section(name + CODE)),
        tag == null ? null : Locale.forLanguageTag(tag));
  }

  static WordList read(ModelFile file, int size) {
    List<HashedWords> sets = new ArrayList<>();
    while (file.sections().containsKey(setName(sets.size()) + STREAM)) {
      sets.add(readSet(setName(sets.size()), file));
    }
    ValidWords dictionary =
        sets.isEmpty()
            ? null
            : new ValidWords(sets, Boolean.parseBoolean(file.properties().get(COMPLETE)));
    WordList words = WordList.read(PackedText.unpack(file.section(VOCABULARY)), size, dictionary);
    String tag = file.properties().get(LOCALE);
    Bytes network = file.sections().get(NETWORK);
    return words
        .withForms(StoredForms.read(file, words))
        .withNetwork(network == null ? null : ContextNetwork.read(network.toArray()))
        .withLocale(tag == null ? Locale.ROOT : LocaleTags.parse(tag));
  }
}

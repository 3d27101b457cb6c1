package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.PackedText;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.forms.FormTable;
import dev.keygram.formats.internal.forms.StoredForms;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.locales.spi.LocaleTags;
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
 * <p>It may also have written forms, which {@link StoredForms} specifies.
 */
final class StoredVocabulary {
  private static final String LOCALE = "locale";
  private static final String COMPLETE = "complete-dictionary";
  private static final String VOCABULARY = "vocabulary";
  private static final String STREAM = "dictionary stream";
  private static final String OFFSETS = "dictionary offsets";
  private static final String CODE = "dictionary Huffman code";

  private StoredVocabulary() {}

  static void write(WordList words, ModelFile file) {
    file.addSection(VOCABULARY, PackedText.pack(words.text()));
    if (!words.locale().equals(Locale.ROOT)) {
      file.setProperty(LOCALE, words.locale().toLanguageTag());
    }
    ValidWords dictionary = words.dictionary();
    if (dictionary != null) {
      file.addSection(STREAM, dictionary.parts().stream());
      file.addSection(OFFSETS, dictionary.parts().index());
      file.addSection(CODE, dictionary.parts().code());
      if (dictionary.isComplete()) {
        file.setProperty(COMPLETE, true);
      }
    }
    FormTable forms = words.forms();
    if (forms != null) {
      StoredForms.write(forms, file);
    }
  }

  static WordList read(ModelFile file, int size) {
    ValidWords dictionary =
        file.sections().containsKey(STREAM)
            ? new ValidWords(
                new GolombMap.Parts(
                    file.section(STREAM), file.section(OFFSETS), file.section(CODE)),
                Boolean.parseBoolean(file.properties().get(COMPLETE)))
            : null;
    WordList words = WordList.read(PackedText.unpack(file.section(VOCABULARY)), size, dictionary);
    String tag = file.properties().get(LOCALE);
    return words
        .withForms(StoredForms.read(file, words))
        .withLocale(tag == null ? Locale.ROOT : LocaleTags.parse(tag));
  }
}

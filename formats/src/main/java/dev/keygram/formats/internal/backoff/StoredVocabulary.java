package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.PackedText;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.internal.table.WordList;

/**
 * Writes and reads a model's words.
 *
 * <pre>
 * vocabulary                                the {@link WordList}, as {@link PackedText}
 * dictionary stream, offsets, Huffman code  optionally, the {@link ValidWords}
 * </pre>
 */
final class StoredVocabulary {
  private static final String VOCABULARY = "vocabulary";
  private static final String STREAM = "dictionary stream";
  private static final String OFFSETS = "dictionary offsets";
  private static final String CODE = "dictionary Huffman code";

  private StoredVocabulary() {}

  static void write(WordList words, ModelFile file) {
    file.addSection(VOCABULARY, PackedText.pack(words.text()));
    ValidWords dictionary = words.dictionary();
    if (dictionary != null) {
      file.addSection(STREAM, dictionary.parts().stream());
      file.addSection(OFFSETS, dictionary.parts().index());
      file.addSection(CODE, dictionary.parts().code());
    }
  }

  static WordList read(ModelFile file, int size) {
    ValidWords dictionary =
        file.sections().containsKey(STREAM)
            ? new ValidWords(
                new GolombMap.Parts(
                    file.section(STREAM), file.section(OFFSETS), file.section(CODE)))
            : null;
    return WordList.read(PackedText.unpack(file.section(VOCABULARY)), size, dictionary);
  }
}

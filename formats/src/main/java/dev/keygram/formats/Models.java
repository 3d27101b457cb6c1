package dev.keygram.formats;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.arpa.ArpaWriter;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.Decompiler;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelFileInfo;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.locales.spi.LocaleTags;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Opens, saves and exports models. {@link ModelReader} opens them with options, and {@link
 * ModelCompiler} makes them.
 *
 * <pre>{@code
 * LanguageModel model = Models.open(Path.of("en-us.kgm"));
 * double log10Prob = model.scoreSentence(List.of("good", "morning"));
 * }</pre>
 */
public final class Models {
  private Models() {}

  /**
   * Opens a {@code .kgm}, ARPA or Sphinx file, which may be compressed with gzip, bzip2, xz or
   * zstd.
   *
   * @throws InputException if the file can't be used, with the place and the cause
   */
  public static LanguageModel open(Path file) throws IOException {
    return new ModelReader().open(InputSource.of(file));
  }

  /**
   * Opens a {@code .kgm} file by mapping it into memory, so that it takes no heap and processes can
   * share it. Lookups are slower, and the file must not be changed in place while the model is in
   * use. Any other file is read as by {@link #open}.
   */
  public static LanguageModel map(Path file) throws IOException {
    return new ModelReader().mapped(true).open(InputSource.of(file));
  }

  /** Returns the name of every format that this version writes and reads. */
  public static List<String> formats() {
    return Formats.all().stream().map(Format::name).toList();
  }

  /**
   * Writes a model as a {@code .kgm} file.
   *
   * @param model one that was opened or compiled
   */
  public static void save(LanguageModel model, OutputTarget target) throws IOException {
    ModelFile file = stored(model).fileToSave();
    Outputs.write(target, out -> Container.write(file, out));
  }

  /**
   * Writes n-grams as an ARPA file in UTF-8, from which they read back unchanged. ARPA has no place
   * for valid words or written forms.
   */
  public static void exportArpa(NgramTable table, OutputTarget target) throws IOException {
    NgramTrie trie = NgramTrie.of(table);
    Outputs.writeCompressedByName(target, out -> ArpaWriter.write(trie, out));
  }

  /**
   * Returns a model's n-grams, with the values that it scores with.
   *
   * @throws IllegalArgumentException if its format is not {@link ModelInfo#listable() listable}
   */
  public static NgramTable toTable(LanguageModel model) {
    return Decompiler.toTable(stored(model));
  }

  /**
   * Returns a table whose models fit text to their words by a language's rules: its capitals,
   * elisions, abbreviations and optional marks. {@link Locale#ROOT} stands for none. Set it before
   * written forms or a dictionary are added.
   *
   * @throws IllegalArgumentException if Unicode knows no such language
   */
  public static NgramTable withLocale(NgramTable table, Locale locale) {
    return NgramTrie.of(table).withLocale(LocaleTags.check(locale));
  }

  /** Returns the properties and the sections of the {@code .kgm} file that holds a model. */
  public static ModelFileInfo describe(LanguageModel model) {
    ModelFile file = stored(model).file();
    return new ModelFileInfo(
        file.formatVersion(),
        file.properties(),
        Maps.transformValues(file.sections(), Bytes::length));
  }

  private static BackoffModel stored(LanguageModel model) {
    checkArgument(
        model instanceof BackoffModel, "the model was neither opened nor compiled by Keygram");
    return (BackoffModel) model;
  }
}

package dev.keygram.formats.internal;

import com.google.common.primitives.Floats;
import dev.keygram.formats.internal.arpa.ArpaReader;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.Decompiler;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.forms.FormTable;
import dev.keygram.formats.internal.sphinx.SphinxReader;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.formats.spi.io.SourceStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a model, and tells {@code .kgm}, Sphinx and ARPA apart by content, not by name.
 *
 * @param encoding that of an ARPA or Sphinx file, or null to go by its first bytes
 * @param unknownLog10 what replaces the unigram score of {@code <unk>}, or null
 * @param mapped whether to map a plain {@code .kgm} file into memory, instead of reading it
 * @param listener hears of repairs and progress
 */
public record ModelLoader(
    @Nullable Charset encoding,
    @Nullable Float unknownLog10,
    boolean mapped,
    ProgressListener listener) {
  /** Reads models into the heap as they are, and reports nothing. */
  public static final ModelLoader PLAIN =
      new ModelLoader(null, null, false, ProgressListener.SILENT);

  /** The magic numbers of other toolkits' binary files, each with what to tell the user. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "mmap lm ",
          "this is a KenLM binary, which only KenLM can read; use the ARPA file that it was"
              + " built from",
          "\021\0\0\0Darpa Trigram LM",
          "this is an old Sphinx DMP file; convert it with `sphinx_lm_convert -ofmt arpa`",
          "\0\0\0\021Darpa Trigram LM",
          "this is an old Sphinx DMP file; convert it with `sphinx_lm_convert -ofmt arpa`",
          "blmt",
          "this is an IRSTLM binary; convert it with `compile-lm --text=yes IN OUT`",
          "Qblmt",
          "this is a quantized IRSTLM binary; convert it with `compile-lm --text=yes IN OUT`",
          "SRILM_BINARY_NGRAM",
          "this is a SRILM binary; convert it with `ngram -write-lm`");

  /** Returns a model to query: a {@code .kgm} as it is, and anything else as {@code exact}. */
  public BackoffModel open(SourceStream source) throws IOException {
    if (mapped && (source.channel() == null || !Container.matches(source.head()))) {
      listener.warning(
          source.name() + ": only an uncompressed .kgm file can be mapped, so this one is read");
    }
    if (!Container.matches(source.head())) {
      return BackoffModel.compile(readTable(source), Formats.named("exact"), FormatOptions.NONE);
    }
    BackoffModel model = openContainer(source);
    return unknownLog10 == null ? model : model.withUnknown(unknownLog10);
  }

  /** Opens a model, and also scores each of its words, and each n-gram that it can list. */
  public BackoffModel verify(SourceStream source) throws IOException {
    BackoffModel model = open(source);
    checkForms(source, model);
    boolean sound;
    try {
      int[] words = IntStream.range(0, model.vocabulary().size()).toArray();
      float[] probs = new float[words.length];
      model.score(words, words.length, probs, new byte[words.length]);
      sound =
          Floats.asList(probs).stream().noneMatch(prob -> prob.isNaN())
              && (!model.info().listable()
                  || Decompiler.toTable(model).counts().equals(model.info().counts()));
    } catch (RuntimeException e) {
      sound = false;
    }
    if (!sound) {
      throw Container.corrupt(
          source.name(), "its checksums pass, but its n-grams are not what its header says");
    }
    return model;
  }

  /** Opening a model checks the layout of its forms, and this checks each against its word. */
  private static void checkForms(SourceStream source, BackoffModel model) throws InputException {
    FormTable forms = model.vocabulary().forms();
    try {
      if (forms != null) {
        forms.check();
      }
    } catch (IllegalArgumentException e) {
      throw Container.corrupt(source.name(), String.valueOf(e.getMessage()));
    }
  }

  /** Returns a model's n-grams. Those of a {@code .kgm} have the values that it scores with. */
  public NgramTrie readTable(SourceStream source) throws IOException {
    for (Map.Entry<String, String> kind : FOREIGN.entrySet()) {
      if (source.head().startsWith(kind.getKey())) {
        throw new InputException(source.name() + ", line 1", kind.getValue());
      }
    }
    NgramTrie table;
    if (Container.matches(source.head())) {
      BackoffModel model = openContainer(source);
      if (!model.info().listable()) {
        throw new InputException(
            source.name(),
            "the format "
                + model.info().format()
                + " keeps only hashes, so its n-grams can't be listed; start from the model that it"
                + " was compiled from");
      }
      checkForms(source, model);
      table = Decompiler.toTable(model);
    } else if (source.head().startsWith(SphinxReader.MAGIC)) {
      table = SphinxReader.read(source, encoding, listener);
    } else {
      table = ArpaReader.read(source, encoding, listener);
    }
    return unknownLog10 == null ? table : table.withUnknown(unknownLog10);
  }

  private BackoffModel openContainer(SourceStream source) throws InputException {
    ModelFile file = Container.read(source, mapped);
    Optional<Format> format = Formats.find(file.format());
    if (format.isEmpty()) {
      throw Container.tooNew(source.name(), "the format " + Printable.quote(file.format()));
    } else if (file.formatVersion() > format.get().version()) {
      throw Container.tooNew(
          source.name(), "version " + file.formatVersion() + " of the format " + file.format());
    }
    try {
      return BackoffModel.open(file, format.get());
    } catch (RuntimeException e) {
      throw Container.corrupt(
          source.name(),
          "its parts do not fit together ("
              + Printable.escape(String.valueOf(e.getMessage()))
              + ")");
    }
  }
}

package dev.keygram.formats.internal.arpa;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.ArpaLocale;
import dev.keygram.formats.spi.model.Vocabularies;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;

/** Writes a table as an ARPA file in UTF-8, from which it reads back unchanged. */
public final class ArpaWriter {
  private ArpaWriter() {}

  /** Writes and flushes, but does not close. */
  public static void write(NgramTrie table, OutputStream stream) throws IOException {
    // An <unk> that we added is left out, unless it was given a score that a reader must learn.
    boolean addedUnknown = !table.hasOwnUnknown();
    boolean skipUnknown =
        addedUnknown
            && table.level(1).prob(Vocabulary.UNKNOWN) == Vocabularies.DEFAULT_UNKNOWN_LOG10;
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
    out.write(ArpaLocale.line(table.vocabulary().locale()));
    out.write("\\data\\\n");
    List<Long> counts = table.counts();
    for (int n = 1; n <= table.order(); n++) {
      long count = counts.get(n - 1) + (n == 1 && addedUnknown && !skipUnknown ? 1 : 0);
      out.write("ngram " + n + "=" + count + "\n");
    }
    String[] words = new String[table.vocabulary().size()];
    Arrays.setAll(words, table.vocabulary()::word);
    for (int n = 1; n <= table.order(); n++) {
      out.write("\n\\" + n + "-grams:\n");
      Level level = table.level(n);
      int first = n == 1 && skipUnknown ? 1 : 0;
      try {
        table.forEach(
            n,
            (ngram, parent, index) -> {
              if (index >= first && !level.isBlank(index)) {
                writeEntry(out, words, ngram, level, index);
              }
            });
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    out.write("\n\\end\\\n");
    out.flush();
  }

  private static void writeEntry(Writer out, String[] words, int[] ngram, Level level, int index) {
    StringBuilder line = new StringBuilder(64).append(Decimals.format(level.prob(index)));
    for (int i = 0; i < ngram.length; i++) {
      line.append(i == 0 ? '\t' : ' ').append(words[ngram[i]]);
    }
    if (level.backoff(index) != 0 || level.hasChildren(index)) {
      line.append('\t').append(Decimals.format(level.backoff(index)));
    }
    try {
      out.append(line.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

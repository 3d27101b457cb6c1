package dev.keygram.training.internal.text;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Compression;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.training.internal.count.EncodedCounts;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads files of counts, and passes over the others that Google's Web1T corpora ship among them. It
 * is not thread-safe.
 *
 * <pre>
 * 1gms/vocab.gz     the unigrams
 * 1gms/vocab_cs.gz  the same unigrams, sorted by count
 * 1gms/total        one number: the tokens in all
 * 2gms/2gm-0000.gz  bigrams, and likewise for each order
 * 2gms/2gm.idx      each file's name, a tab and its first n-gram
 * doc/readme.txt
 * </pre>
 */
final class CountFiles {
  private static final int SAMPLE_BYTES = 1 << 12;
  private static final Pattern TOTAL = Pattern.compile("\\s*[0-9]+\\s*");
  private static final Pattern INDEX_LINE = Pattern.compile("[0-9]+gm-[0-9]+\\S*\t\\S+ \\S.*");
  private static final Pattern COUNT_LINE = Pattern.compile(".*\t[0-9]+\\s*");
  private static final Pattern VOCABULARY = Pattern.compile("(.*)vocab(_cs)?");
  private static final Pattern DOCUMENT =
      Pattern.compile("(?i)(.*[/\\\\ ])?(readme[^/\\\\]*|index\\.html|docs?[/\\\\][^/\\\\]*)");

  /** A file of unigrams that has been read, and the sum of its counts. */
  private record Unigrams(String name, boolean byCount, long total) {}

  private final EncodedCounts counts;
  private final ProgressListener listener;
  private final Map<String, Unigrams> unigramsByFolder = new HashMap<>();

  CountFiles(EncodedCounts counts, ProgressListener listener) {
    this.counts = counts;
    this.listener = listener;
  }

  void read(LineReader lines) throws IOException {
    String name = lines.source().name();
    List<String> sample = lines.peek(2, SAMPLE_BYTES);
    if (isTotal(sample) || isIndex(sample)) {
      return;
    }
    Matcher vocabulary = VOCABULARY.matcher(Compression.withoutEnding(name));
    if (vocabulary.matches()) {
      readUnigrams(lines, vocabulary.group(1), vocabulary.group(2) != null);
    } else if (DOCUMENT.matcher(name).matches() && !isCounts(sample)) {
      listener.warning(name + ": this is documentation and not counts, so it is passed over");
    } else {
      counts.read(lines);
    }
  }

  private static boolean isTotal(List<String> sample) {
    return sample.size() == 1 && TOTAL.matcher(sample.get(0)).matches();
  }

  private static boolean isIndex(List<String> sample) {
    return !sample.isEmpty() && sample.stream().allMatch(INDEX_LINE.asMatchPredicate());
  }

  private static boolean isCounts(List<String> sample) {
    return sample.stream().allMatch(COUNT_LINE.asMatchPredicate());
  }

  /** Takes the first of a folder's two files of unigrams, and checks the second against it. */
  private void readUnigrams(LineReader lines, String folder, boolean byCount) throws IOException {
    String name = lines.source().name();
    Unigrams twin = unigramsByFolder.get(folder);
    if (twin == null || twin.byCount() == byCount) {
      unigramsByFolder.put(folder, new Unigrams(name, byCount, counts.read(lines)));
    } else if (EncodedCounts.sum(lines) != twin.total()) {
      throw new InputException(
          name,
          "it should hold the same counts as "
              + twin.name()
              + ", and does not; give only the one that is right");
    }
  }
}

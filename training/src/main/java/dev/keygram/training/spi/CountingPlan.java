package dev.keygram.training.spi;

import dev.keygram.locales.spi.LocaleTags;
import dev.keygram.training.internal.count.CountOptions;
import dev.keygram.training.internal.count.TextConventions;
import dev.keygram.training.internal.count.VocabularyBuilder;
import dev.keygram.training.internal.shard.JobFolders;
import dev.keygram.training.internal.shard.JobVocabulary;
import dev.keygram.training.internal.shard.Manifest;
import dev.keygram.training.internal.shard.NgramShuffle;
import dev.keygram.training.internal.shard.TextChunk;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What to count in a text that many machines share, with the settings of the trainer's that have
 * the same names. It is immutable. A framework takes these steps, and moves the bytes between them:
 *
 * <ol>
 *   <li>Tasks {@link CountingTask#reader read} the files, and give them as chunks.
 *   <li>The {@link #wordCounts} of all chunks are summed, and go to {@link #selectWords}.
 *   <li>The resulting {@link NgramCounter} turns chunks into blocks of n-grams, each order's blocks
 *       into those of the order below, and each partition of each order into a shard.
 *   <li>The shards go into one folder, and the {@link #manifest} after them.
 * </ol>
 *
 * <p>A step gives the same bytes whenever it is run again, in whatever order its chunks or blocks
 * come.
 */
public final class CountingPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The name of the file for the {@link #manifest}. */
  public static final String MANIFEST = Manifest.FILE_NAME;

  /** The name of a folder inside the output, for the job's own use until it has finished. */
  public static final String TEMPORARY = JobFolders.TEMPORARY;

  /** The name of a file in that folder, which makes training refuse the output. */
  public static final String STARTED = JobFolders.STARTED;

  /** The name of an empty file, which tells Hadoop's tools that the job has finished. */
  public static final String SUCCESS = JobFolders.SUCCESS;

  /** How lines become tokens. */
  public record Text(
      boolean tokenized,
      Locale locale,
      boolean keepCase,
      boolean keepPunctuation,
      boolean splitCharacters) {}

  final TextConventions text;
  final CountOptions options;

  /**
   * Checks the settings.
   *
   * @param vocabulary the model's words, or none to take the text's
   * @throws IllegalArgumentException if the trainer would refuse them
   */
  public CountingPlan(
      Text text, int order, List<Long> minCounts, List<String> vocabulary, int maxWords) {
    this.text =
        new TextConventions(
            !text.tokenized(),
            LocaleTags.check(text.locale()).toLanguageTag(),
            text.keepCase(),
            text.keepPunctuation(),
            text.splitCharacters());
    this.text.check(vocabulary);
    options = new CountOptions(order, List.copyOf(minCounts), List.copyOf(vocabulary), maxWords);
  }

  /** Returns the number of words in the longest n-grams. */
  public int order() {
    return options.order();
  }

  /** Returns each word of a chunk, with how often the chunk has it. */
  public static List<Map.Entry<String, Long>> wordCounts(byte[] chunk) {
    return new TextChunk(chunk).wordCounts();
  }

  /**
   * Returns a count below which no word can be selected, so that rarer ones need not be gathered.
   *
   * @param wordsByCount for each count, how many different words of the text have it
   */
  public long leastUsefulCount(Map<Long, Long> wordsByCount) {
    long words = 0;
    for (Map.Entry<Long, Long> count : new TreeMap<>(wordsByCount).descendingMap().entrySet()) {
      words += count.getValue();
      // One of the words may be <unk>, which takes no place.
      if (options.vocabulary().isEmpty() && words > options.maxWords()) {
        return Math.max(count.getKey(), options.minCount(1));
      }
    }
    return options.minCount(1);
  }

  /**
   * Chooses the model's words.
   *
   * @param wordCounts each word with its count in the whole text
   * @param partitions how many parts each order's n-grams are dealt into
   */
  public NgramCounter selectWords(Iterator<Map.Entry<String, Long>> wordCounts, int partitions) {
    JobVocabulary words = new JobVocabulary(VocabularyBuilder.select(wordCounts, options));
    // The words stand for the fixed vocabulary from here on, so it need not travel with them.
    CountOptions rest =
        new CountOptions(order(), options.minCounts(), List.of(), options.maxWords());
    return new NgramCounter(new NgramShuffle(rest, words, partitions));
  }

  /**
   * Returns the text of the file that lists a job's shards, given every partition of every order.
   */
  public String manifest(List<NgramCounter.Shard> shards) {
    return new Manifest(
            text,
            IntStream.rangeClosed(1, order()).mapToObj(options::minCount).toList(),
            options.maxWords(),
            !options.vocabulary().isEmpty(),
            shards.stream()
                .map(shard -> shard.listed)
                .sorted(
                    Comparator.comparingInt(Manifest.Shard::order)
                        .thenComparingInt(Manifest.Shard::partition))
                .toList())
        .toJson();
  }
}

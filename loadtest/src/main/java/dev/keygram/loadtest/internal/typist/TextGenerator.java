package dev.keygram.loadtest.internal.typist;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.ListableModel;
import dev.keygram.formats.spi.model.WrittenForms;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes up chat messages from a model's bigrams, with capitals, punctuation, and what a model
 * lacks: names, numbers, new words and emoji. The same model always gives the same lines, and a
 * longer text starts with a shorter one.
 *
 * <p>The shares below make the text harder to predict, and less repetitive, than real text that the
 * model was not trained on. Otherwise it would flatter a cache.
 */
public final class TextGenerator {
  /** Each block of messages has its own seed, so that all the cores can write them. */
  private static final int BLOCK_MESSAGES = 2000;

  private static final int MAX_SENTENCES = 3;
  private static final int MAX_SENTENCE_WORDS = 30;

  // Shares of the words.
  private static final double NAMES = 0.022;
  private static final double NEW_WORDS = 0.012;
  private static final double NUMBERS = 0.015;
  private static final double COMMAS = 0.05;

  /** The share of messages that end with an emoji. */
  private static final double EMOJI = 0.03;

  private static final int FIRST_EMOJI = 0x1F600;
  private static final int EMOJI_COUNT = 64;

  /** Each is as likely as the others. */
  private static final String SENTENCE_ENDS = ".......??!";

  private final SplittableRandom random;
  private final BigramSampler sampler;
  private final Vocabulary vocabulary;
  private final WrittenForms forms;
  private final String[] words;

  private TextGenerator(BigramSampler sampler, Vocabulary vocabulary, String[] words, long seed) {
    this.sampler = sampler;
    this.vocabulary = vocabulary;
    this.words = words;
    forms = WrittenForms.of(vocabulary);
    random = new SplittableRandom(seed);
  }

  /**
   * Returns at least so many words, or as many as fit.
   *
   * @param model one with sentence markers and a large vocabulary, which lists its n-grams
   */
  public static Lines generate(ListableModel model, long wanted) {
    BigramSampler sampler = new BigramSampler(model);
    Vocabulary vocabulary = model.vocabulary();
    String[] words =
        IntStream.range(0, vocabulary.size()).mapToObj(vocabulary::word).toArray(String[]::new);
    int cores = Runtime.getRuntime().availableProcessors();
    Lines.Builder lines = new Lines.Builder();
    for (int block = 0; lines.words() < wanted && !lines.isFull(); block += cores) {
      IntStream.range(block, block + cores)
          .parallel()
          .mapToObj(
              seed ->
                  Stream.generate(new TextGenerator(sampler, vocabulary, words, seed)::message)
                      .limit(BLOCK_MESSAGES)
                      .toList())
          .forEachOrdered(messages -> messages.forEach(lines::add));
    }
    return lines.build();
  }

  private String message() {
    StringBuilder message = new StringBuilder();
    for (int left = 1 + random.nextInt(MAX_SENTENCES); left > 0; left--) {
      addSentence(message);
    }
    if (random.nextDouble() < EMOJI) {
      message.appendCodePoint(FIRST_EMOJI + random.nextInt(EMOJI_COUNT));
    }
    return message.toString();
  }

  private void addSentence(StringBuilder message) {
    int previous = vocabulary.sentenceStart();
    int count = 0;
    while (count < MAX_SENTENCE_WORDS) {
      int word = sampler.after(previous, random);
      if (word == vocabulary.sentenceEnd() && count > 0) {
        break;
      } else if (isWord(word)) {
        String written = write(previous, word);
        if (count++ == 0) {
          message.append(capitalize(written));
        } else {
          message.append(random.nextDouble() < COMMAS ? ", " : " ").append(written);
        }
        previous = word;
      }
    }
    message.append(SENTENCE_ENDS.charAt(random.nextInt(SENTENCE_ENDS.length()))).append(' ');
  }

  private boolean isWord(int id) {
    return id != Vocabulary.UNKNOWN
        && id != vocabulary.sentenceStart()
        && id != vocabulary.sentenceEnd();
  }

  /** Returns a word as it is usually written, or now and then an unknown one in its place. */
  private String write(int previous, int word) {
    double draw = random.nextDouble();
    if (draw < NAMES) {
      return capitalize(invent());
    } else if (draw < NAMES + NEW_WORDS) {
      return invent();
    } else if (draw < NAMES + NEW_WORDS + NUMBERS) {
      // From one to four digits, each length as often.
      return Integer.toString((int) Math.pow(10, 4 * random.nextDouble()));
    }
    List<WrittenForms.Form> written = forms.after(previous, word);
    return written.isEmpty() ? words[word] : written.get(0).text();
  }

  /** Joins the first half of one word to the second half of another. */
  private String invent() {
    String first = anyWord();
    String second = anyWord();
    return first.substring(0, middleOf(first)) + second.substring(middleOf(second));
  }

  private String anyWord() {
    int id = random.nextInt(words.length);
    return isWord(id) ? words[id] : anyWord();
  }

  private static int middleOf(String word) {
    return word.offsetByCodePoints(0, (word.codePointCount(0, word.length()) + 1) / 2);
  }

  private static String capitalize(String word) {
    return Character.toTitleCase(word.charAt(0)) + word.substring(1);
  }
}

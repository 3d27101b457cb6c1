package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.typing.internal.IndexedModel;
import dev.keygram.typing.internal.blocked.BlockedWords;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.lexicon.LexiconFile;
import dev.keygram.typing.internal.suggest.Suggester;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.Token;
import dev.keygram.typing.internal.text.TokenizedText;
import dev.keygram.typing.internal.text.Tokenizer;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scores, checks and predicts text with one model. Any number of threads may share it, and should,
 * because it builds indexes when it is first asked for flags or predictions.
 *
 * <pre>{@code
 * TextScorer scorer = TextScorer.of(Models.open(Path.of("en-us.kgm")));
 * ScoredText result = scorer.scoreText("a letter form home", TypingOptions.SENTENCE.withFlags());
 * }</pre>
 */
public final class TextScorer {
  /** The most code points on either side of the cursor that {@link #suggest} looks at. */
  static final int SUGGEST_REACH = Suggester.REACH;

  private final IndexedModel indexed;
  private final Tokenizer tokenizer;

  private TextScorer(IndexedModel indexed) {
    this.indexed = indexed;
    tokenizer = indexed.tokenizer();
  }

  /**
   * Returns a scorer that spells by the model's locale, or as for English if it has none. It has no
   * lexicon.
   */
  public static TextScorer of(LanguageModel model) {
    return new TextScorer(IndexedModel.of(model));
  }

  /**
   * Returns the linear interpolation of some scorers' models, in equal shares. It has the first's
   * language and all of their lexicons. Keep it, and call {@link #withWeights} for other shares.
   */
  public static TextScorer mix(List<TextScorer> parts) {
    return new TextScorer(IndexedModel.mix(Lists.transform(parts, part -> part.indexed)));
  }

  /** Returns a {@link #mix} in these proportions, which share its indexes. */
  public TextScorer withWeights(List<Double> weights) {
    return new TextScorer(indexed.withWeights(weights));
  }

  /**
   * Returns a scorer that spells by a language file: a keyboard, sounds, endings and weights.
   *
   * @param encoding the file's, or null for UTF-8 or a detected UTF-16
   */
  public TextScorer withLanguage(Path file, @Nullable Charset encoding) throws IOException {
    try (LineReader lines = LineReader.open(InputSource.of(file).withEncoding(encoding))) {
      return new TextScorer(indexed.withLanguage(Language.read(lines, indexed.rules())));
    }
  }

  /**
   * Returns a scorer that can {@link Cursor#convert convert} readings, as {@link #withLexicon(Path,
   * Charset, ProgressListener)} does. Warnings go to the {@link System.Logger} named "keygram".
   */
  public TextScorer withLexicon(Path file, @Nullable Charset encoding) throws IOException {
    return withLexicon(
        file,
        encoding,
        warning -> System.getLogger("keygram").log(System.Logger.Level.WARNING, warning));
  }

  /**
   * Returns a scorer that can {@link Cursor#convert convert} readings. The file has lines of a
   * word, its reading and an optional weight, or it is a Rime dictionary, a Mozc dictionary or a
   * spreadsheet's export. They are told apart by content, and may be compressed.
   *
   * @param encoding the file's, or null for UTF-8 or a detected UTF-16
   * @param listener is warned of what was skipped, and of each guess about what the file means
   */
  public TextScorer withLexicon(Path file, @Nullable Charset encoding, ProgressListener listener)
      throws IOException {
    InputSource input = InputSource.of(file).withEncoding(encoding);
    return new TextScorer(indexed.withLexicon(LexiconFile.read(input, listener)));
  }

  /**
   * Returns a scorer that never offers these words, in any case, in the place of the built-in
   * English list. They are left alone when they are typed.
   */
  public TextScorer withBlockedWords(Collection<String> words) {
    return new TextScorer(indexed.withBlockedWords(BlockedWords.of(words, indexed.rules())));
  }

  /**
   * Returns a scorer that uses this cache, in the place of the one of 32 MB that it started with.
   * Call it before {@link #prepare}. A mix uses its first part's cache.
   */
  public TextScorer withCache(TypingCache cache) {
    return new TextScorer(indexed.withCache(cache.results));
  }

  /** Returns whether it can convert readings. */
  public boolean hasLexicon() {
    return indexed.hasLexicon();
  }

  /** Builds the indexes that the first flag and the first prediction would have to wait for. */
  public void prepare() {
    indexed.prepare();
  }

  /** Returns an empty field. */
  public TextField newField(TypingOptions options) {
    return new TextField(indexedFor(options), options);
  }

  private IndexedModel indexedFor(TypingOptions options) {
    return options.offerBlocked ? indexed.unblocked() : indexed;
  }

  /** Returns an empty field that is edited by characters, and tokenizes them itself. */
  public RawTextField newRawField(TypingOptions options) {
    return new RawTextField(this, new TokenizedText(tokenizer, indexed.segmenter()), options);
  }

  /** Splits raw text into words and punctuation, as they were typed, for a normalized field. */
  public List<String> tokenize(String text) {
    return tokenizer.split(text).stream().map(Token::text).toList();
  }

  /**
   * Says what a keyboard should show at a cursor in raw text, and what a space would commit. It
   * looks only at the sentence around the cursor.
   *
   * @param cursor the number of code points before the cursor
   * @param touches where the last characters before the cursor were touched, one for each, or none
   * @param count the most suggestions to give, which may be 0. It never gives more than 1,000
   * @throws IllegalArgumentException if the cursor is not in the text, or there are more touches
   *     than characters before it
   */
  public Suggestions suggest(
      String text, int cursor, List<Touch> touches, int count, TypingOptions options) {
    int length = text.codePointCount(0, text.length());
    checkArgument(
        cursor >= 0 && cursor <= length,
        "the cursor is at %s, which is not within the text's %s characters",
        cursor,
        length);
    checkArgument(
        touches.size() <= cursor,
        "there are %s touches for the %s characters before the cursor",
        touches.size(),
        cursor);
    checkArgument(count >= 0, "the number of suggestions can't be negative");
    return indexedFor(options).suggester().suggest(text, cursor, touches, count, options.typist);
  }

  /** Gives each token one result. */
  public ScoredText scoreTokens(List<String> tokens, TypingOptions options) {
    TextField field = newField(options);
    field.replace(0, 0, tokens);
    return new ScoredText(field.positions(), List.of(), field.sentenceEnd());
  }

  /**
   * Tokenizes and normalizes a text. Punctuation that the model lacks gets no result. If the
   * options have no sentence end and the text stops in a word, that word is still being typed: it
   * gets no flag, and raises none on others.
   */
  public ScoredText scoreText(String text, TypingOptions options) {
    List<Token> typed = tokenizer.split(text);
    List<String> tokens = Lists.transform(typed, Token::text);
    boolean unfinished =
        !options.sentenceEnd
            && !text.isEmpty()
            && Characters.isInWord(text.codePointBefore(text.length()));
    TextField field = newField(options.normalized());
    field.replace(0, 0, tokens, unfinished ? typed.size() - Tokenizer.startOfLastWord(typed) : 0);
    List<Position> positions = new ArrayList<>();
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < typed.size(); i++) {
      if (field.position(i).order() > 0) {
        positions.add(field.position(i));
        spans.add(new Span(field.word(i).normalized(), typed.get(i).start(), typed.get(i).end()));
      }
    }
    return new ScoredText(positions, spans, field.sentenceEnd());
  }
}

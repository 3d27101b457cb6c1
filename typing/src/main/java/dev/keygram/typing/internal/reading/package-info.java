/**
 * Says how a reading may be typed. It knows nothing of words or models.
 *
 * <p>{@link dev.keygram.typing.internal.reading.ReadingLetters} folds case, width and kana, for
 * every lexicon. {@link dev.keygram.typing.internal.reading.Syllables} has the syllables of one
 * lexicon's {@link dev.keygram.typing.internal.reading.LexiconReadings}, and finds those that some
 * letters can stand for. If they are pinyin, it applies the tables of {@code Pinyin} and {@code
 * Tones}, and a user's {@link dev.keygram.typing.internal.reading.FuzzyPairs}.
 */
@NullMarked
package dev.keygram.typing.internal.reading;

import org.jspecify.annotations.NullMarked;

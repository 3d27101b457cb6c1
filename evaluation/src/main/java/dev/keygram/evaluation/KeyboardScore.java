package dev.keygram.evaluation;

/**
 * How well a scorer serves a keyboard that shows three suggestions. Case counts throughout. A share
 * of no cases is NaN.
 *
 * @param words the number of cases
 * @param mistyped how many of them were not typed as intended
 * @param autocorrectF the F-score of the next two, with β = 0.9, which favours precision a little
 * @param autocorrectPrecision the mistyped words that a space fixes, over those and the rightly
 *     typed words that it changes
 * @param autocorrectRecall the share of the mistyped words that a space fixes
 * @param spoiledPerThousand how many of 1,000 rightly typed words a space changes
 * @param completion the share of the cases' starts for which the intended word is shown
 * @param mistypedCompletion the same, of only the starts that have a slip in them
 * @param nextWord the share of the words, other than a sentence's first, that are shown before
 *     their first letter
 * @param keystrokesSaved the share of the keys, spaces included, that someone saves who types each
 *     intended word without a slip, and takes it with one key as soon as it is shown
 * @param latencies of one key: a request for three suggestions at each start of what was typed
 */
public record KeyboardScore(
    long words,
    long mistyped,
    double autocorrectF,
    double autocorrectPrecision,
    double autocorrectRecall,
    double spoiledPerThousand,
    double completion,
    double mistypedCompletion,
    double nextWord,
    double keystrokesSaved,
    Latencies latencies) {}

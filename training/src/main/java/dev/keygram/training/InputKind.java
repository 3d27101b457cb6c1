package dev.keygram.training;

/** What the lines of a training input are. A line break always ends a sentence. */
public enum InputKind {
  /**
   * Text as people write it. It goes through the tokenizer that the model will later be used with.
   */
  RAW_TEXT,
  /** Tokens with spaces or tabs between them, which are taken as they are. */
  TOKENIZED,
  /**
   * An n-gram's words, a tab and its count, as SRILM and {@link Trainer#writeCounts} write them.
   * The lines need no order and equal n-grams add up, but every order up to the model's must be
   * there. Web1T's markers, such as {@code <S>}, and its folders are read too. So is the folder
   * that the Spark job writes, whose locale and minimum counts are the defaults.
   */
  COUNTS
}

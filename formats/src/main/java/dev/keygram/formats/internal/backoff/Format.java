package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.NgramTrie;

/**
 * A way to store the n-grams of order 2 and above. Implementations are immutable.
 *
 * <p>This comment specifies the parts of a model file that all formats share, and the back-off
 * rule. Each format's class comment adds its own sections and its lookup. {@link
 * dev.keygram.formats.internal.container.Container} specifies how properties and named sections are
 * laid out in the file.
 *
 * <h2>Notation and terms</h2>
 *
 * <p>u8, u32 and u64 are unsigned little-endian integers, and f32 is a little-endian IEEE 754
 * float. Nothing is aligned or padded unless stated, except that a section ends on a byte boundary.
 * Bit i of a section is bit {@code i % 8} of byte {@code i / 8}, where bit 0 is the least
 * significant. A bit field is unsigned and stored least significant bit first; a field of 0 bits
 * reads as 0. {@code width(x)} is the number of binary digits in x, with {@code width(0) = 0}.
 * Division rounds down, indexes start at 0, and the range {@code [start, end)} excludes its end. In
 * section names, n stands for the order in decimal, as in "2-gram keys".
 *
 * <p>Hash computations use unsigned 64-bit integers: {@code >>} is a logical shift, {@code ^} is
 * exclusive or, and sums and products keep their low 64 bits. G is {@code 0x9E3779B97F4A7C15}.
 *
 * <ul>
 *   <li>An <em>entry</em> is a stored n-gram with its probability and back-off weight. Both are
 *       log10 values wherever a layout mentions them.
 *   <li>Its <em>children</em> are the entries of the next order that start with it. A
 *       <em>has-children</em> bit is 1 if there are any, counting blanks.
 *   <li>A <em>blank</em> is an entry for an n-gram that the source model lacks, stored only because
 *       a longer entry needs it as a prefix or suffix. Its probability is NaN and its back-off
 *       weight is 0.
 *   <li>A <em>node</em> identifies an entry as the context of a lookup in the next order. A
 *       unigram's node is its word id, and each format defines the nodes of longer entries. An
 *       entry without children has no node.
 *   <li>A model is <em>gapless</em> if it has no blanks and contains the suffix of each of its
 *       n-grams, that is, the n-gram without its first word.
 * </ul>
 *
 * <h2>Properties</h2>
 *
 * <p>The format version is 2 for {@code bloom} and 1 for every other format. A reader needs these
 * properties. The others record the compile options and facts about the source model.
 *
 * <pre>{@code
 * counts     the number of n-grams of each order, separated by spaces. The number of fields is
 *            the model's order, N. Blanks are not counted, nor is an <unk> that the source
 *            lacked, so these are not the lengths of the stored arrays
 * words      the vocabulary size V, in decimal
 * gapless    "true" or "false"
 * unk-log10  the unigram probability of word 0, as a decimal float such as "-2.5", "-1.0E-4"
 *            or "-Infinity"
 * }</pre>
 *
 * <h2>Vocabulary</h2>
 *
 * <pre>{@code
 * "vocabulary"  u32        number of bytes in the decoded text
 *               256 bytes  length table of a Huffman code whose symbols are byte values
 *               bits       the codeword of each byte of the text
 * }</pre>
 *
 * <p>{@link dev.keygram.formats.internal.bits.Huffman} specifies length tables and codewords. The
 * text is the V words in UTF-8, each followed by a line feed (0A). A word's id is its position in
 * this list. Word 0 is always {@code <unk>}, and a token that is not in the list is scored as word
 * 0. Tokens are matched byte for byte. Three optional sections, which {@link StoredVocabulary}
 * specifies, hold the speller's dictionary. Three more, which {@link
 * dev.keygram.formats.internal.forms.StoredForms} specifies, hold the words' written forms. None of
 * them plays a part in scoring.
 *
 * <h2>Codebooks</h2>
 *
 * <p>An order whose values are stored as codes has two codebooks, in the sections "n-gram
 * probability levels" and "n-gram back-off levels". Each is an array of f32 that fills its section,
 * and a <em>code</em> is an index into it. A code has {@code width(number of levels - 1)} bits, or
 * 0 if there are no levels. P and B stand for the widths of an order's probability code and
 * back-off code. They can differ from each other and from the property {@code bits}, and B is 0 at
 * order N. A code past the last level, which only a false positive can produce, means the last
 * level. In a codebook with no levels, it means the value 0. A level may be minus infinity, and a
 * probability level of NaN marks a blank.
 *
 * <p>In {@code succinct} and {@code wr-diff}, the probability levels of orders 2 and above are
 * <em>differences</em> from the <em>estimate</em>, which is the probability that the word would get
 * by backing off. The scoring rule passes it to the lookup. Level d becomes the probability of word
 * id w as follows, in f32:
 *
 * <pre>{@code
 * if d is NaN or d <= -90:           d
 * else if w == 0 or estimate <= -90: min(0, d)
 * else:                              min(0, estimate + d)
 * }</pre>
 *
 * <h2>Unigrams</h2>
 *
 * <p>The file has exactly one of these two sections, and either can occur in any format, including
 * {@code exact}. The 1-gram codebooks exist only with the first. In both cases the probability of
 * word 0 is {@code unk-log10}, whatever its record says, while its other fields apply as stored.
 *
 * <pre>{@code
 * "1-gram entries"  V records of 1 + P + B bits, by word id:
 *                   1 bit has-children, P bits probability code, B bits back-off code
 * "1-gram floats"   V records of 8 bytes, by word id:
 *                   u32 whose bit 31 is has-children and which, with that bit cleared, is the
 *                   f32 of minus the probability; then f32 back-off weight
 * }</pre>
 *
 * <h2>Scoring</h2>
 *
 * <p>The state holds {@code node[i]} and {@code backoff[i]} for the last i words, for i from 1 to
 * {@code N - 1}. In the empty state every node is none and every weight is 0. To score word id w,
 * with additions in f32:
 *
 * <pre>{@code
 * next = the empty state
 * p, next.backoff[1], next.node[1] = the values of unigram w
 * matched = 1
 * for i = 1 to N - 1:
 *   p = p + state.backoff[i]
 *   if state.node[i] is not none and (matched == i or gapless is "false"):
 *     e = look up w after state.node[i] in order i + 1, with p as the estimate
 *     if e was found:
 *       if i + 1 < N:  next.backoff[i + 1], next.node[i + 1] = those of e
 *       if e's probability is not NaN:  p = e's probability;  matched = i + 1
 * state = next
 * }</pre>
 *
 * <p>Then p is the word's log10 probability, and {@code matched} is the order of the n-gram that
 * supplied it. In a format with false positives, a reader gets the same scores only if it skips
 * exactly the lookups that this rule skips.
 *
 * <p>To score a sentence, start from the empty state, score {@code <s>} and discard its
 * probability, and then sum the probabilities of the tokens and of {@code </s>} in 64-bit floating
 * point. Leave out either marker if the vocabulary lacks it.
 */
public interface Format {
  /** Returns the name that identifies the format to callers and in a file's header. */
  String name();

  /**
   * Returns the version of the layout. Raise it for any change that an older reader would misread.
   */
  default int version() {
    return 1;
  }

  /** Returns the options that the format accepts, each with its default value. */
  FormatOptions defaults();

  /** Throws an {@link IllegalArgumentException} if the format does not support these values. */
  default void check(FormatOptions options) {}

  /**
   * Adds the format's sections to a file. The same table and options must give the same bytes.
   *
   * @return the table as stored, after any entries were added or dropped. The caller writes the
   *     unigrams from it and does not quantize them further
   */
  NgramTrie write(NgramTrie table, FormatOptions options, ModelFile file);

  /** Opens the n-grams of order {@code n}, from 2 up to the model's {@code order}. */
  OrderIndex open(ModelFile file, int n, int order);

  /**
   * Returns the scorer for single words, which a format may specialize for speed. It is called only
   * for models of order 3 or more.
   *
   * @param indexes the index of each order from 2 up
   * @param gapless whether the model is gapless, so that a miss can end a word's lookups
   */
  default BackoffScorer scorer(OrderIndex[] indexes, boolean gapless) {
    return new BackoffScorer(indexes, gapless);
  }
}

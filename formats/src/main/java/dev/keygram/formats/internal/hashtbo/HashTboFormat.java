package dev.keygram.formats.internal.hashtbo;

import dev.keygram.formats.internal.backoff.EntrySymbols;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.NgramHashes;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.bits.BlockedBloomFilter;
import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.Sorting;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import java.util.Arrays;

/**
 * The format {@code hashtbo} (Church, Hart and Gao 2007). Each order above the unigrams is a {@link
 * GolombMap} from an n-gram's hash to its quantized values. The n-grams' words are not stored, so
 * an absent n-gram is sometimes found. At a false-positive rate of 1 in 20,000, an n-gram takes
 * about 16 bits for its hash, 4 for its values and 1.4 for the bucket offsets.
 *
 * <p>This comment describes the whole file, including the parts that all formats share.
 *
 * <h2>Notation</h2>
 *
 * <p>u8, u32 and u64 are unsigned little-endian integers, and f32 is a little-endian IEEE 754
 * float. Nothing is aligned or padded, except that a section ends on a byte boundary. Bit i of a
 * section is bit {@code i % 8} of byte {@code i / 8}, where bit 0 is the least significant. A bit
 * field is unsigned and stored least significant bit first; a field of 0 bits reads as 0. Division
 * rounds down, and all indexes start at 0. All probabilities and back-off weights are log10.
 *
 * <h2>Container</h2>
 *
 * <pre>{@code
 * preamble  8 bytes  magic: 89 4B 47 4D 0D 0A 1A 0A (hex)
 *           u32      container version: 1
 *           u32      length of the header in bytes
 *           u64      length of the file in bytes
 *           u32      CRC32C of the header
 *           u32      CRC32C of the preceding 28 bytes
 * header    string   format name: "hashtbo"
 *           u32      format version: 1
 *           u32      number of properties, then for each: string name, string value
 *           u32      number of sections, then for each: string name, u64 offset from the start
 *                    of the file, u64 length in bytes, u32 CRC32C of the section
 * sections  back to back, in the header's order
 * }</pre>
 *
 * <p>A string is a u32 byte count followed by that many bytes of UTF-8. Find sections by name, not
 * by position. A reader needs four properties and may ignore the rest:
 *
 * <pre>{@code
 * counts     the number of n-grams of each order, separated by spaces. The number of fields is
 *            the model's order, N. Blanks and an added <unk> are not counted, so take V from
 *            the next property
 * words      the vocabulary size V, in decimal
 * gapless    "true" or "false"; see Scoring
 * unk-log10  the unigram probability of word 0, as a decimal float such as "-2.5", "-1.0E-4"
 *            or "-Infinity"
 * }</pre>
 *
 * <h2>Huffman codes</h2>
 *
 * <p>A code is stored as a <em>length table</em> with one u8 for each symbol from 0 up: 0 if the
 * symbol is unused, and otherwise the length of its codeword plus 1. Codewords are canonical. Sort
 * the used symbols by length and then by symbol. The first has the codeword 0, and each later one
 * has {@code (previous codeword + 1) << (its length - previous length)}. Unlike a bit field, a
 * codeword is stored <em>most</em> significant bit first. If only one symbol is used, its length is
 * 0 and it is decoded without reading a bit.
 *
 * <h2>Vocabulary</h2>
 *
 * <pre>{@code
 * "vocabulary"  u32        number of bytes in the decoded text
 *               256 bytes  length table, whose symbols are byte values
 *               bits       the codeword of each byte of the text
 * }</pre>
 *
 * <p>The text is the V words in UTF-8, each followed by a line feed (0A). A word's id is its
 * position in this list. Word 0 is always {@code <unk>}, and a token that is not in the list is
 * scored as word 0. Tokens are matched byte for byte. The optional sections whose names start with
 * "dictionary" serve the speller and play no part in scoring.
 *
 * <h2>Codebooks</h2>
 *
 * <p>In section names, n stands for the order in decimal, as in "2-gram stream". Each order has two
 * codebooks, "n-gram probability levels" and "n-gram back-off levels". Each is an array of f32 that
 * fills its section, and a <em>code</em> is an index into it. The code's width is the smallest w
 * with {@code (1 << w) >= number of levels}, so it is 0 for a single level. Below, P and B are the
 * widths of the probability code and the back-off code of the order in question. They can differ
 * from each other and from the property {@code bits}.
 *
 * <p>A level may be minus infinity. A probability level of NaN marks a <em>blank</em>: an entry
 * that is stored only because longer n-grams start or end with it, and has no probability of its
 * own. An entry <em>has children</em> if some entry of the next order starts with it.
 *
 * <h2>Unigrams</h2>
 *
 * <p>The file has exactly one of these two sections. The 1-gram codebooks exist only with the
 * first. In both cases the probability of word 0 is {@code unk-log10}, whatever its record says,
 * while its other fields apply as stored.
 *
 * <pre>{@code
 * "1-gram entries"  V records of 1 + P + B bits, by word id:
 *                   1 bit has-children, P bits probability code, B bits back-off code
 * "1-gram floats"   V records of 8 bytes, by word id:
 *                   u32 whose bit 31 is has-children and which, with that bit cleared, is the
 *                   f32 of minus the probability; then f32 back-off weight
 * }</pre>
 *
 * <h2>Orders 2 to N</h2>
 *
 * <p>Besides its two codebooks, each order has these sections:
 *
 * <pre>{@code
 * "n-gram stream"        u64 buckets, u64 span, u64 k, then the entries, bucket by bucket.
 *                        An entry is: q zero bits, a one bit, a k-bit field r, and the codeword
 *                        of its symbol. Its gap is (q << k) + r
 * "n-gram offsets"       u8 a, u8 d, then buckets + 1 offsets in groups of 32. A group is an
 *                        a-bit base, then a d-bit distance for each of its offsets. With
 *                        g = 16 + (i / 32) * (a + 32 * d), offset(i) is the a-bit field at bit g
 *                        plus the d-bit field at bit g + a + (i % 32) * d
 * "n-gram Huffman code"  the length table of the symbols, which fills the section
 * "n-gram filter"        optional: u64 probes, then W filter words of type u64, where
 *                        W = section length / 8 - 1
 * }</pre>
 *
 * <p>Bucket i occupies the stream's bits from {@code offset(i)} up to but excluding {@code offset(i
 * + 1)}, counted from the start of the section, so {@code offset(0)} is 192. A bucket may be empty.
 * An entry's <em>position</em> is the sum of its own gap and all earlier gaps in its bucket. A
 * symbol holds, from its least significant bit up, the probability code (P bits), the back-off code
 * (B bits) and has-children (1 bit).
 *
 * <h2>Looking up an n-gram</h2>
 *
 * <p>Hashing uses unsigned 64-bit integers: {@code >>} is a logical shift, {@code ^} is exclusive
 * or, and sums and products keep their low 64 bits, except for the product in {@code reduce}.
 *
 * <pre>{@code
 * G = 0x9E3779B97F4A7C15
 * M = 0xD6E8FEB86659FD93
 * mix(x):        x = (x ^ (x >> 32)) * M;  x = (x ^ (x >> 32)) * M;  return x ^ (x >> 32)
 * reduce(x, m):  return ((x >> 1) * m) >> 63, using the full 128-bit product
 * }</pre>
 *
 * <p>A context is identified by a number called its <em>node</em>. A unigram's node is its word id,
 * and a longer entry's node is its hash h shifted right by one bit. An entry without children has
 * no node. To look up word id w after the context with node c, in the sections of order n:
 *
 * <ol>
 *   <li>Compute {@code h = mix(c + (w + 1) * G)}.
 *   <li>If the order has a filter, take filter word {@code reduce(h * G, W)}. For each j from 0 to
 *       {@code probes - 1}, test its bit {@code (mix(h) >> (6 * j)) & 63}. If any is 0, the n-gram
 *       is absent.
 *   <li>Compute {@code bucket = reduce(h, buckets)} and {@code target = reduce((h << 32) | (h >>
 *       32), span)}.
 *   <li>Decode the bucket's entries in turn. The n-gram is absent if a position exceeds {@code
 *       target} or the bucket ends first.
 *   <li>The entry whose position equals {@code target} is the n-gram's. Split its symbol, and take
 *       the probability and the back-off weight from the codebooks. Its node is {@code h >> 1} if
 *       has-children is 1.
 * </ol>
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
 *     e = look up w after state.node[i] in order i + 1
 *     if e was found:
 *       if i + 1 < N:  next.backoff[i + 1], next.node[i + 1] = those of e
 *       if e's probability is not NaN:  p = e's probability;  matched = i + 1
 * state = next
 * }</pre>
 *
 * <p>Then p is the word's log10 probability, and {@code matched} is the order of the n-gram that
 * supplied it. A <em>gapless</em> model has no blanks and contains the suffix of each of its
 * n-grams, so the first miss ends the lookups. Skip exactly the lookups that the rule skips,
 * because any extra one could be a false positive.
 *
 * <p>To score a sentence, start from the empty state, score {@code <s>} and discard its
 * probability, and then sum the probabilities of the tokens and of {@code </s>} in 64-bit floating
 * point. Leave out either marker if the vocabulary lacks it.
 *
 * <h2>Notes on writing</h2>
 *
 * <p>Stored n-grams that get the same bucket and position share one entry. It has the values of the
 * first of them that is not a blank, ordered by word ids from the first word on, which favours
 * frequent words. It has children if any of them does. The property {@code collisions} counts the
 * n-grams that lost their own entry in this way.
 *
 * <p>The filter is a {@link BlockedBloomFilter}, which saves most misses the scan of a bucket. The
 * false-positive rates of the filter and the stream multiply, so with a filter the writer picks a
 * smaller span, and a reader must not skip the filter.
 */
public final class HashTboFormat implements Format {
  private static final double DEFAULT_RATE = 1 / 20_000.0;
  private static final String FILTER = "filter";

  @Override
  public String name() {
    return "hashtbo";
  }

  @Override
  public FormatOptions defaults() {
    return FormatOptions.QUANTIZED
        .with(FormatOption.FALSE_POSITIVE_RATE, DEFAULT_RATE)
        .with(FormatOption.FILTER_BITS, 0);
  }

  @Override
  public void check(FormatOptions options) {
    EntrySymbols.check(this, options);
  }

  @Override
  public NgramTrie write(NgramTrie original, FormatOptions options, ModelFile file) {
    long[] collisions = {0};
    NgramTrie table =
        NgramHashes.write(
            new QuantizedTable(original, options.quantization().weightedByProbability()),
            file,
            (n, level, hashes, symbols) -> {
              double rate = options.falsePositiveRate();
              if (options.filterBits() > 0) {
                file.addSection(n, FILTER, BlockedBloomFilter.encode(hashes, options.filterBits()));

                rate =
                    Math.min(
                        rate / new BlockedBloomFilter(file.section(n, FILTER)).falsePositiveRate(),
                        0.5);
              }
              collisions[0] += write(level, n, hashes, symbols, rate, file);
            });
    file.setProperty("collisions", collisions[0]);
    return table;
  }

  /**
   * Writes the map of one order, and returns how many entries were merged into another with the
   * same key.
   */
  private static int write(
      Level level, int n, long[] hashes, EntrySymbols codes, double rate, ModelFile file) {
    GolombMap.KeySpace space = GolombMap.KeySpace.of(level.size(), rate);
    long[] keys = Arrays.stream(hashes).map(space::key).toArray();
    int[] entries = Sorting.sortWithIndexes(keys);
    int[] symbols = new int[keys.length];
    int count = 0;
    for (int i = 0; i < keys.length; ) {
      long key = keys[i];
      int winner = entries[i];
      boolean hasChildren = false;
      for (; i < keys.length && keys[i] == key; i++) {
        winner = level.isBlank(winner) ? entries[i] : winner;
        hasChildren |= level.hasChildren(entries[i]);
      }
      keys[count] = key;
      symbols[count++] = codes.of(level, winner, hasChildren);
    }
    GolombMap.Parts parts = GolombMap.encode(space, keys, symbols, count);
    file.addSection(n, "stream", parts.stream());
    file.addSection(n, "offsets", parts.index());
    file.addSection(n, "Huffman code", parts.code());

    return keys.length - count;
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    GolombMap.Parts parts =
        new GolombMap.Parts(
            file.section(n, "stream"), file.section(n, "offsets"), file.section(n, "Huffman code"));
    return new HashTboIndex(
        new GolombMap(parts),
        file.hasSection(n, FILTER) ? new BlockedBloomFilter(file.section(n, FILTER)) : null,
        new EntrySymbols(ValueCodes.read(file, n, false)));
  }
}

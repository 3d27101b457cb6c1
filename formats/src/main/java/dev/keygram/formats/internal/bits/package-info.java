/**
 * Compact data structures over bits and integers. No code here depends on words or n-grams. Most
 * structures have a static {@code encode} that produces {@link
 * dev.keygram.formats.internal.bits.Bytes}, and a constructor that queries those bytes in place.
 *
 * <ul>
 *   <li>Sequences: {@code EliasFano}, {@code Offsets}, {@code Ranges} and {@code RankedBits}.
 *   <li>Approximate maps and sets of hashes: {@code GolombMap}, {@code FuseMap} and {@code
 *       BlockedBloomFilter}.
 *   <li>Entropy coding: {@code Huffman} and {@code PackedText}.
 *   <li>Helpers: {@code Hashing}, {@code Select} and {@code Sorting}.
 * </ul>
 */
@NullMarked
package dev.keygram.formats.internal.bits;

import org.jspecify.annotations.NullMarked;

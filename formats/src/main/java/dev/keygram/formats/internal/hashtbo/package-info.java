/**
 * The format {@code hashtbo}, which stores Golomb-coded hashes of the n-grams in place of their
 * words. {@link dev.keygram.formats.internal.hashtbo.HashTboFormat} specifies the whole file and
 * writes it. {@code HashTboIndex} looks up the n-grams of one order.
 */
@NullMarked
package dev.keygram.formats.internal.hashtbo;

import org.jspecify.annotations.NullMarked;

/**
 * Counts a text in parts that may run on different machines, and reads the result back. It knows
 * nothing of the framework that moves the bytes.
 *
 * <p>{@code TextChunk} packs sentences as word numbers. Once {@code JobVocabulary} has the model's
 * words, {@code NgramShuffle} counts the longest n-grams, and from each order's counts those of the
 * order below. It sends all n-grams of one context to one partition, as {@code NgramBlocks}. So
 * {@code ShardWriter} sees a context whole, and can sum what a cut-off drops from it. The {@code
 * Manifest} lists the shards, and {@code JobFolders} holds them to it when a model is trained.
 */
@NullMarked
package dev.keygram.training.internal.shard;

import org.jspecify.annotations.NullMarked;

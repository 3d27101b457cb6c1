/**
 * Trains a model in bounded memory. A {@link dev.keygram.formats.internal.train.Harvest} takes text
 * or counts, and {@link dev.keygram.formats.internal.train.Counts} sorts its n-grams. An {@link
 * dev.keygram.formats.internal.train.Estimate} smooths those. Only the vocabulary stays in memory:
 * all else is in the files of a {@link dev.keygram.formats.internal.train.Workspace}.
 */
@NullMarked
package dev.keygram.formats.internal.train;

import org.jspecify.annotations.NullMarked;

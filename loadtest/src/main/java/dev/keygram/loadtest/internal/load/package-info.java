/**
 * The load generator. {@link dev.keygram.loadtest.internal.load.TrialRunner} puts each {@link
 * dev.keygram.loadtest.internal.load.Subject} through a {@link
 * dev.keygram.loadtest.internal.load.Trial}, which sends its typists' edits to a {@link
 * dev.keygram.loadtest.internal.load.Target}: a hosted model, or the {@link
 * dev.keygram.loadtest.internal.load.Echo}. Both get the same {@link
 * dev.keygram.loadtest.internal.load.Requests}. {@link dev.keygram.loadtest.internal.load.Summary}
 * takes the medians of the rounds.
 */
@NullMarked
package dev.keygram.loadtest.internal.load;

import org.jspecify.annotations.NullMarked;

/**
 * The load generator. {@link dev.keygram.loadtest.internal.load.TrialRunner} puts each {@link
 * dev.keygram.loadtest.internal.load.Target} through a {@link
 * dev.keygram.loadtest.internal.load.Trial}, in which {@link
 * dev.keygram.loadtest.internal.load.Typist}s replay a text.
 */
@NullMarked
package dev.keygram.loadtest.internal.load;

import org.jspecify.annotations.NullMarked;

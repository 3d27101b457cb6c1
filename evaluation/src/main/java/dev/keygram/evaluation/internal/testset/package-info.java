/**
 * The lines of a test file: an {@link dev.keygram.evaluation.internal.testset.Example} of typed and
 * intended text, or a {@link dev.keygram.evaluation.internal.testset.KeyboardCase}. {@link
 * dev.keygram.evaluation.internal.testset.WordAlignment} pairs an example's words.
 */
@NullMarked
package dev.keygram.evaluation.internal.testset;

import org.jspecify.annotations.NullMarked;

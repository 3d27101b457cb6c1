/** The lines of a test file, and the pairing of their typed and intended words. */
@NullMarked
package dev.keygram.evaluation.internal.testset;

import org.jspecify.annotations.NullMarked;

/**
 * Measures how well a model corrects, predicts and converts, on a user's own files. Each measure is
 * one class, which reads {@link dev.keygram.loadtest.eval.Example}s. It serves the command line,
 * and is not an API.
 */
@NullMarked
package dev.keygram.loadtest.eval;

import org.jspecify.annotations.NullMarked;

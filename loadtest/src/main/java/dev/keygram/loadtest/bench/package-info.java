/**
 * Times models in one process. {@link dev.keygram.loadtest.bench.Benchmark} runs a {@link
 * dev.keygram.loadtest.bench.Corpus} through each. It serves the command line, and is not an API.
 */
@NullMarked
package dev.keygram.loadtest.bench;

import org.jspecify.annotations.NullMarked;

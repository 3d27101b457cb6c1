/**
 * Measures speed. {@link dev.keygram.loadtest.spi.Benchmark} times models in this process, {@link
 * dev.keygram.loadtest.spi.KeyBenchmark} their suggestions, and {@link
 * dev.keygram.loadtest.spi.LoadTest} types at servers over gRPC. It serves the command, and is not
 * promised to other projects.
 */
@NullMarked
package dev.keygram.loadtest.spi;

import org.jspecify.annotations.NullMarked;

/** Parts of the server that the benchmarks also measure. Nothing here is promised to others. */
@NullMarked
package dev.keygram.server.internal;

import org.jspecify.annotations.NullMarked;

/**
 * The parts of the server that the benchmark and the command also use. It is not promised to other
 * projects.
 */
@NullMarked
package dev.keygram.server.spi;

import org.jspecify.annotations.NullMarked;

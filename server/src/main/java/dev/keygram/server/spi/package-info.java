/**
 * The parts of the server that Keygram's other modules use: {@link
 * dev.keygram.server.spi.ModelFileNames} names a model after its file, and {@link
 * dev.keygram.server.spi.MappedCopy} maps a file that may be overwritten. It is not promised to
 * other projects.
 */
@NullMarked
package dev.keygram.server.spi;

import org.jspecify.annotations.NullMarked;

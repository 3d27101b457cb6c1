/**
 * File handling that Keygram's modules share, so that every input is opened, decoded and refused in
 * the same way. {@link dev.keygram.formats.spi.io.SourceStream} opens and decompresses, {@link
 * dev.keygram.formats.spi.io.Archives} goes through the files of a tar archive, {@link
 * dev.keygram.formats.spi.io.LineReader} decodes text, and {@link
 * dev.keygram.formats.spi.io.AtomicFile} writes. {@code UnpackingLimits} stops an input that would
 * unpack without end. Each failure names its file and its cause. It is not promised to other
 * projects.
 */
@NullMarked
package dev.keygram.formats.spi.io;

import org.jspecify.annotations.NullMarked;

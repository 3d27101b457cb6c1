/**
 * Where the libraries read and write, and how they report on long work. {@link
 * dev.keygram.formats.io.InputSource} names a file or a stream to read, {@link
 * dev.keygram.formats.io.OutputTarget} one to write, and a {@link
 * dev.keygram.formats.io.ProgressListener} hears of stages, progress and repaired input.
 */
@NullMarked
package dev.keygram.formats.io;

import org.jspecify.annotations.NullMarked;

/**
 * Files as users bring them. {@link dev.keygram.formats.internal.io.Source} opens and decompresses,
 * {@link dev.keygram.formats.internal.io.LineReader} decodes, and {@link
 * dev.keygram.formats.internal.io.AtomicFile} writes. Each failure names its file and its cause.
 */
@NullMarked
package dev.keygram.formats.internal.io;

import org.jspecify.annotations.NullMarked;

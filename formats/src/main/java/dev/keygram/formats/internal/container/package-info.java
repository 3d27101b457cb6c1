/**
 * The {@code .kgm} container, which every format shares. {@link
 * dev.keygram.formats.internal.container.ModelFile} holds a file's properties and named sections in
 * memory. {@link dev.keygram.formats.internal.container.Container} specifies the bytes on disk,
 * writes them, and verifies them on reading. Neither class interprets the sections.
 */
@NullMarked
package dev.keygram.formats.internal.container;

import org.jspecify.annotations.NullMarked;

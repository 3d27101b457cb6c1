/**
 * The {@code .kgm} file, which every format shares. {@link
 * dev.keygram.formats.internal.container.ModelFile} is its contents, and {@link
 * dev.keygram.formats.internal.container.Container} its bytes.
 */
@NullMarked
package dev.keygram.formats.internal.container;

import org.jspecify.annotations.NullMarked;

/**
 * The sorted trees: ZipTBO and the two of Whittaker and Raj. They share one layout, which {@link
 * dev.keygram.formats.internal.tree.TreeFormat} gives.
 */
@NullMarked
package dev.keygram.formats.internal.tree;

import org.jspecify.annotations.NullMarked;

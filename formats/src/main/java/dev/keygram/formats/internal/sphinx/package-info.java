/**
 * CMU Sphinx's binary trie, which {@link dev.keygram.formats.internal.sphinx.SphinxReader} reads.
 */
@NullMarked
package dev.keygram.formats.internal.sphinx;

import org.jspecify.annotations.NullMarked;

/**
 * Reads the user's files. {@link dev.keygram.training.internal.text.InputFiles} finds them in
 * folders, and {@link dev.keygram.training.internal.text.CorpusReader} passes their sentences or
 * counts on to be counted.
 */
@NullMarked
package dev.keygram.training.internal.text;

import org.jspecify.annotations.NullMarked;

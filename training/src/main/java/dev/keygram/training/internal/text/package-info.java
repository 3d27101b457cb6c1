/**
 * Reads the user's files. {@link dev.keygram.training.internal.text.InputFiles} finds them in
 * folders, and {@link dev.keygram.training.internal.text.CorpusReader} opens them and the members
 * of archives, and passes their sentences or counts on to be counted. {@code JsonDetector} tells
 * which files are JSON, and {@code JsonTexts} takes the text out of those. {@code CountFiles}
 * passes over the files of a Web1T folder that add no counts.
 */
@NullMarked
package dev.keygram.training.internal.text;

import org.jspecify.annotations.NullMarked;

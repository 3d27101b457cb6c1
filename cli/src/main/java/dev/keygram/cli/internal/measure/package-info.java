/**
 * The subcommands that measure quality and speed, and fit the speller: {@code eval}, {@code fit},
 * {@code compare}, {@code bench} and {@code loadtest}.
 */
@NullMarked
package dev.keygram.cli.internal.measure;

import org.jspecify.annotations.NullMarked;

/**
 * The subcommands that answer each line of a text, in this process or on a server: {@code score},
 * {@code check}, {@code suggest}, {@code predict} and {@code convert}.
 */
@NullMarked
package dev.keygram.cli.internal.text;

import org.jspecify.annotations.NullMarked;

/**
 * The {@code keygram} command, which parses, calls and prints. {@link dev.keygram.cli.Main} lists
 * the subcommands, each of which is one class. It has no Java API.
 */
@NullMarked
package dev.keygram.cli;

import org.jspecify.annotations.NullMarked;

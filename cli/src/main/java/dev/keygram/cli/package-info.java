/**
 * The {@code keygram} command, which parses, calls a library and prints. It has no Java API.
 *
 * <p>{@link dev.keygram.cli.Main} lists the subcommands. Each is one class in a package of {@code
 * internal}, by topic: {@code text}, {@code interactive}, {@code model}, {@code serve} and {@code
 * measure}. They share {@code options} and {@code console}.
 */
@NullMarked
package dev.keygram.cli;

import org.jspecify.annotations.NullMarked;

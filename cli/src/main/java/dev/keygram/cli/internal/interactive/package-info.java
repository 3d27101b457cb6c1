/** The subcommands that show typing as it happens: {@code demo} and {@code type}. */
@NullMarked
package dev.keygram.cli.internal.interactive;

import org.jspecify.annotations.NullMarked;

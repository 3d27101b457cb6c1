/** The options that several subcommands share, and the files that they name. */
@NullMarked
package dev.keygram.cli.internal.options;

import org.jspecify.annotations.NullMarked;

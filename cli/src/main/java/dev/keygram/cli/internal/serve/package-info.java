/** The subcommands that run a server and list its models: {@code serve} and {@code models}. */
@NullMarked
package dev.keygram.cli.internal.serve;

import org.jspecify.annotations.NullMarked;

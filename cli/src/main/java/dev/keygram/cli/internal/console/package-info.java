/**
 * What every subcommand reads from and prints to: the standard streams, progress, tables, JSON and
 * errors.
 */
@NullMarked
package dev.keygram.cli.internal.console;

import org.jspecify.annotations.NullMarked;

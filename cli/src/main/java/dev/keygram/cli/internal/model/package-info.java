/**
 * The subcommands that make and inspect model files: {@code vocab}, {@code balance}, {@code train},
 * {@code compile}, {@code prune}, {@code export}, {@code info} and {@code verify}.
 */
@NullMarked
package dev.keygram.cli.internal.model;

import org.jspecify.annotations.NullMarked;

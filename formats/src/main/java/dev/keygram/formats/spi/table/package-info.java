/**
 * How Keygram's other modules make n-gram tables and compile them in bulk: {@link
 * dev.keygram.formats.spi.table.NgramTableBuilder}, {@link
 * dev.keygram.formats.spi.table.WordIndex}, {@link
 * dev.keygram.formats.spi.table.WrittenFormsBuilder} and {@link
 * dev.keygram.formats.spi.table.BulkCompiler}. It is not promised to other projects.
 */
@NullMarked
package dev.keygram.formats.spi.table;

import org.jspecify.annotations.NullMarked;

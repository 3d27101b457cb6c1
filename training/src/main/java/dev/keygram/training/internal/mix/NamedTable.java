package dev.keygram.training.internal.mix;

import dev.keygram.formats.model.NgramTable;

/** A model of a mix, with the name by which messages know it. */
public record NamedTable(String name, NgramTable table) {}

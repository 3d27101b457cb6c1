/**
 * What a model is to its callers. Start at {@link dev.keygram.formats.model.LanguageModel}: it
 * turns word ids from its {@link dev.keygram.formats.model.Vocabulary} into log10 probabilities,
 * one at a time through a {@link dev.keygram.formats.model.State}, or many at once.
 */
@NullMarked
package dev.keygram.formats.model;

import org.jspecify.annotations.NullMarked;

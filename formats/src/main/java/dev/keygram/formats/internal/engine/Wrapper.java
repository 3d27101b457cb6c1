package dev.keygram.formats.internal.engine;

import dev.keygram.formats.model.LanguageModel;

/** A model that gives the same answers as the one that it stands in front of. */
public interface Wrapper {
  LanguageModel wrapped();
}

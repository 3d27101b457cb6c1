package dev.keygram.formats.spi.model;

import dev.keygram.formats.model.LanguageModel;

/** A model, such as a cache, that gives the same answers and states as another that it wraps. */
public interface ForwardingModel {
  /** Returns the wrapped model, for callers that need more of it than scores. */
  LanguageModel delegate();
}

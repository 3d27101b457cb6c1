package dev.keygram.formats.spi.model;

import dev.keygram.formats.model.LanguageModel;

/** A model that gives the same answers as the one that it stands in front of. */
public interface ForwardingModel {
  LanguageModel wrapped();
}

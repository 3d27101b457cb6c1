/**
 * What Keygram's other modules need in order to wrap a model or to look inside one: {@link
 * dev.keygram.formats.spi.model.UnbatchedModel} and {@link
 * dev.keygram.formats.spi.model.ListableModel}. It is not promised to other projects.
 */
@NullMarked
package dev.keygram.formats.spi.model;

import org.jspecify.annotations.NullMarked;

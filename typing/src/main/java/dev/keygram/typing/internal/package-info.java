/**
 * The workings of the typing library. {@link dev.keygram.typing.internal.IndexedModel} holds them
 * for one model. None of it is API.
 */
@NullMarked
package dev.keygram.typing.internal;

import org.jspecify.annotations.NullMarked;

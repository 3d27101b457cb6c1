/**
 * The implementation of the typing library. {@link dev.keygram.typing.internal.IndexedModel} joins
 * the packages below this one, and holds their indexes for one model. None of it is API.
 */
@NullMarked
package dev.keygram.typing.internal;

import org.jspecify.annotations.NullMarked;

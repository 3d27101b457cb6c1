/**
 * The workings of the typing library. {@link dev.keygram.typing.internal.Engine} holds them for one
 * model. None of it is API.
 */
@NullMarked
package dev.keygram.typing.internal;

import org.jspecify.annotations.NullMarked;

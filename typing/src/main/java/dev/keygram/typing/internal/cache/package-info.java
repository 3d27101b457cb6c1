/**
 * Keeps results that are dear to work out and the same for every user. A {@link
 * dev.keygram.typing.internal.cache.ResultCache} is one Caffeine cache that is bounded in bytes.
 * Each index that uses it has a {@link dev.keygram.typing.internal.cache.Section} of it, and writes
 * its keys as {@link dev.keygram.typing.internal.cache.PackedBytes}.
 */
@NullMarked
package dev.keygram.typing.internal.cache;

import org.jspecify.annotations.NullMarked;

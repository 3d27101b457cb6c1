/** The Golomb-coded format, {@link dev.keygram.formats.internal.hashtbo.HashTboFormat}. */
@NullMarked
package dev.keygram.formats.internal.hashtbo;

import org.jspecify.annotations.NullMarked;

/** The English model that comes with Keygram: see {@link dev.keygram.starter.StarterModel}. */
@NullMarked
package dev.keygram.starter;

import org.jspecify.annotations.NullMarked;

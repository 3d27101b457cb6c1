/** How each language is written. */
@NullMarked
package dev.keygram.locales.spi;

import org.jspecify.annotations.NullMarked;

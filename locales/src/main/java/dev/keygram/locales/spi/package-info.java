/**
 * How each language is written, for the modules that train, store and type with models. Start at
 * {@link dev.keygram.locales.spi.LocaleRules}. What differs between languages is in the resource
 * {@code rules.txt}, and what Unicode defines comes from ICU. English text never loads ICU.
 */
@NullMarked
package dev.keygram.locales.spi;

import org.jspecify.annotations.NullMarked;

/**
 * Makes, stores and queries n-gram models, with no server. Start at {@link
 * dev.keygram.formats.Models}.
 */
@NullMarked
package dev.keygram.formats;

import org.jspecify.annotations.NullMarked;

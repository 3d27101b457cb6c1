/**
 * Puts servers under load. {@link dev.keygram.loadtest.load.LoadTest} runs each {@link
 * dev.keygram.loadtest.load.Target} through a {@link dev.keygram.loadtest.load.Trial}, in which
 * {@link dev.keygram.loadtest.load.Typist}s replay a text. It is not an API.
 */
@NullMarked
package dev.keygram.loadtest.load;

import org.jspecify.annotations.NullMarked;

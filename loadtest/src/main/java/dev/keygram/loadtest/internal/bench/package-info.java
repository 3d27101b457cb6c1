/**
 * What a benchmark times: one of our models in this process, or one of KenLM's through its own
 * programs.
 */
@NullMarked
package dev.keygram.loadtest.internal.bench;

import org.jspecify.annotations.NullMarked;

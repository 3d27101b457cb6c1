/**
 * The values that go into and come out of a benchmark or a load test. They are not promised to
 * other projects.
 */
@NullMarked
package dev.keygram.loadtest.spi.result;

import org.jspecify.annotations.NullMarked;

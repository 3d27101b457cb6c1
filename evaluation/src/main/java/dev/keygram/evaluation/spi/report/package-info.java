/**
 * Writes results: {@link dev.keygram.evaluation.spi.report.Json} for programs, and a {@link
 * dev.keygram.evaluation.spi.report.Page} with charts for people. The load test and the command use
 * it too. It is not promised to other projects.
 */
@NullMarked
package dev.keygram.evaluation.spi.report;

import org.jspecify.annotations.NullMarked;

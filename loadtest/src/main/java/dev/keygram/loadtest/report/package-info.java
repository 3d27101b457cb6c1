/**
 * Writes results: {@link dev.keygram.loadtest.report.Json} for programs, and a {@link
 * dev.keygram.loadtest.report.Page} with charts for people. It is not an API.
 */
@NullMarked
package dev.keygram.loadtest.report;

import org.jspecify.annotations.NullMarked;

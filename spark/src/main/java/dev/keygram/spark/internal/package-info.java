/**
 * The job's parts. Reading, tokenizing and counting are training's, behind {@link
 * dev.keygram.training.spi.CountingPlan}, so what is here only moves bytes.
 *
 * <p>{@code CountCommand} has the options. {@code InputListing} finds the files in a {@code
 * Storage} and shares them out as {@code FileRange}s. {@code CountPipeline} lays out the stages,
 * and {@code OutputFolder} takes the shards. {@code TaskReports} brings the tasks' warnings and
 * refusals to the driver, and {@code Messages} words them.
 */
@NullMarked
package dev.keygram.spark.internal;

import org.jspecify.annotations.NullMarked;

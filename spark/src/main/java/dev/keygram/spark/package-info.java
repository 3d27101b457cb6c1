/**
 * Counts the n-grams of a large text on Apache Spark. {@link dev.keygram.spark.CountJob} is the
 * class that {@code spark-submit} runs, and the folder that it writes is an input for {@code
 * keygram train --from-counts}.
 */
@NullMarked
package dev.keygram.spark;

import org.jspecify.annotations.NullMarked;

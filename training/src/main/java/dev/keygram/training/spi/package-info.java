/**
 * What the command and the Spark job need of training besides its API. It is not promised to other
 * projects.
 *
 * <p>A framework counts a text in parts by way of a {@link dev.keygram.training.spi.CountingPlan},
 * whose comment gives the steps.
 */
@NullMarked
package dev.keygram.training.spi;

import org.jspecify.annotations.NullMarked;

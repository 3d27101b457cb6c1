/**
 * Turns counts into a model. {@link dev.keygram.training.internal.estimate.KneserNey} and {@link
 * dev.keygram.training.internal.estimate.Katz} compute the discounts and smooth one context at a
 * time. The {@link dev.keygram.training.internal.estimate.Estimator} runs one of them over every
 * order, and gives an {@link dev.keygram.training.internal.estimate.EstimatedModel}.
 */
@NullMarked
package dev.keygram.training.internal.estimate;

import org.jspecify.annotations.NullMarked;

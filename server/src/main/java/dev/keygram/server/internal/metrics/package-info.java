/**
 * {@link dev.keygram.server.internal.metrics.ServerMetrics} counts calls and their latencies, and
 * {@link dev.keygram.server.internal.metrics.MetricsServer} serves those figures to Prometheus over
 * HTTP.
 */
@NullMarked
package dev.keygram.server.internal.metrics;

import org.jspecify.annotations.NullMarked;

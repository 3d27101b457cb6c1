/**
 * What an operator deals with. {@link dev.keygram.server.internal.ops.Security} guards the port,
 * and {@link dev.keygram.server.internal.ops.Meters} counts what happens, for {@link
 * dev.keygram.server.internal.ops.MetricsPort} to show.
 */
@NullMarked
package dev.keygram.server.internal.ops;

import org.jspecify.annotations.NullMarked;

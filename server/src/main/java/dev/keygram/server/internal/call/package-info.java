/**
 * How calls travel. {@link dev.keygram.server.internal.call.Service} binds the RPCs, and {@link
 * dev.keygram.server.internal.call.Dispatcher} runs each job on the network thread or on a worker.
 * {@link dev.keygram.server.internal.call.Quota}s bound what they hold.
 */
@NullMarked
package dev.keygram.server.internal.call;

import org.jspecify.annotations.NullMarked;

/**
 * How calls travel. {@link dev.keygram.server.internal.rpc.RpcService} binds the RPCs, and {@link
 * dev.keygram.server.internal.rpc.Dispatcher} runs each job on the network thread or on a worker.
 * {@link dev.keygram.server.internal.rpc.Quota}s bound what they hold.
 */
@NullMarked
package dev.keygram.server.internal.rpc;

import org.jspecify.annotations.NullMarked;

/**
 * The gRPC side of each call: flow control, threads and memory. {@link
 * dev.keygram.server.internal.rpc.RpcService} binds the methods to their handlers, and {@link
 * dev.keygram.server.internal.rpc.Dispatcher} runs each job on the network thread or on a worker.
 * {@link dev.keygram.server.internal.rpc.Quota} bounds the streams and bytes that calls hold, and
 * {@link dev.keygram.server.internal.rpc.StreamExpiry} decides when a stream is closed for age or
 * idleness.
 */
@NullMarked
package dev.keygram.server.internal.rpc;

import org.jspecify.annotations.NullMarked;

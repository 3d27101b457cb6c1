/**
 * Validates requests and computes their responses, with no threads or sockets. {@link
 * dev.keygram.server.internal.request.RequestPlanner} checks a unary request and plans its {@link
 * dev.keygram.server.internal.request.Job}, and {@link
 * dev.keygram.server.internal.request.TypeSession} does so for a stream.
 */
@NullMarked
package dev.keygram.server.internal.request;

import org.jspecify.annotations.NullMarked;

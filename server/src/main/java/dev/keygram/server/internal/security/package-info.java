/**
 * TLS, client certificates and bearer tokens, which {@link
 * dev.keygram.server.internal.security.ServerSecurity} adds to the gRPC server.
 */
@NullMarked
package dev.keygram.server.internal.security;

import org.jspecify.annotations.NullMarked;

/**
 * What the server and the client share below the protocol. {@link
 * dev.keygram.transport.spi.KeepAlive} holds the HTTP/2 ping times that they must agree on, and
 * {@link dev.keygram.transport.spi.Pem} reads their TLS certificates and keys. It is for Keygram's
 * own modules, and is not promised to other projects.
 */
@NullMarked
package dev.keygram.transport.spi;

import org.jspecify.annotations.NullMarked;

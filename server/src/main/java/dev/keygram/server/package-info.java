/**
 * Hosts models over gRPC. Start at {@link dev.keygram.server.KeygramServer}. Keystrokes are
 * answered on the network thread that they arrive on, and anything large moves to a pool of
 * workers.
 */
@NullMarked
package dev.keygram.server;

import org.jspecify.annotations.NullMarked;

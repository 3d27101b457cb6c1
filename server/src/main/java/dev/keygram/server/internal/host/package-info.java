/**
 * The models that a server has. {@link dev.keygram.server.internal.host.Catalogue} holds the
 * current version of each, and {@link dev.keygram.server.internal.host.ModelFolder} replaces them
 * as their files change.
 */
@NullMarked
package dev.keygram.server.internal.host;

import org.jspecify.annotations.NullMarked;

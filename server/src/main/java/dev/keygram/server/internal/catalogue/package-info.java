/**
 * The models that a server has. {@link dev.keygram.server.internal.catalogue.Catalogue} holds the
 * current version of each, and {@link dev.keygram.server.internal.catalogue.ModelFolder} replaces
 * them as their files change.
 */
@NullMarked
package dev.keygram.server.internal.catalogue;

import org.jspecify.annotations.NullMarked;

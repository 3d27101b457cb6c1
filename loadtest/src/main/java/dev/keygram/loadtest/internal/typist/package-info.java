/**
 * What the load test types. {@link dev.keygram.loadtest.internal.typist.Lines} are read from a file
 * or made up by a {@link dev.keygram.loadtest.internal.typist.TextGenerator}. A {@link
 * dev.keygram.loadtest.internal.typist.LineDealer} hands each to one {@link
 * dev.keygram.loadtest.internal.typist.Typist}, who turns it into edits. Nothing here calls a
 * server.
 */
@NullMarked
package dev.keygram.loadtest.internal.typist;

import org.jspecify.annotations.NullMarked;

/**
 * What requests mean, apart from how they travel. {@link
 * dev.keygram.server.internal.answer.Answers} checks a unary request and plans its {@link
 * dev.keygram.server.internal.answer.Job}, and {@link
 * dev.keygram.server.internal.answer.FieldSession} does so for a stream.
 */
@NullMarked
package dev.keygram.server.internal.answer;

import org.jspecify.annotations.NullMarked;

/**
 * The Java client. Start at {@link dev.keygram.client.KeygramClient}, which scores, predicts, ranks
 * and decodes, and opens a {@link dev.keygram.client.TypingStream} for each text field. Requests
 * and results are the protocol's own messages, in {@code dev.keygram.v1}.
 */
@NullMarked
package dev.keygram.client;

import org.jspecify.annotations.NullMarked;

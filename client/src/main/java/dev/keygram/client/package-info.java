/**
 * The Java client. Start at {@link dev.keygram.client.KeygramClient}, which scores, suggests,
 * predicts, ranks and decodes, and opens a stream for each text field. A {@link
 * dev.keygram.client.KeyboardSession} takes keys and autocorrects them, a {@link
 * dev.keygram.client.RawTextStream} takes edits of raw text, and a {@link
 * dev.keygram.client.TypingStream} takes edits of tokens. Requests and results are the protocol's
 * own messages, in {@code dev.keygram.v1}.
 */
@NullMarked
package dev.keygram.client;

import org.jspecify.annotations.NullMarked;

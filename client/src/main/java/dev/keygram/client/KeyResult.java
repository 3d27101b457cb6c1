package dev.keygram.client;

import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TextEdit;

/**
 * What one call of a {@link KeyboardSession} did, and what to show next. Offsets count code points.
 *
 * @param edit how it changed the text, which may be not at all
 * @param corrected whether the edit has a correction that {@link KeyboardSession#undoCorrection}
 *     can take back
 * @param cursor where it left the cursor
 * @param suggestions those at that cursor
 */
public record KeyResult(
    TextEdit edit, boolean corrected, int cursor, SuggestResponse suggestions) {}

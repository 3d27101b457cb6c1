package dev.keygram.loadtest.internal.typist;

import java.util.List;

/**
 * One edit, in the units of its typist's field: it puts {@code added} in the place of {@code
 * [start, end)}.
 */
public record Step(int start, int end, List<String> added) {}

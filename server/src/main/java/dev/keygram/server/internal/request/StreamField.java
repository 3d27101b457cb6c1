package dev.keygram.server.internal.request;

import dev.keygram.typing.Cursor;
import dev.keygram.v1.Query;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import java.util.function.Consumer;

/**
 * The text field of a {@code Type} stream, which is of tokens or of raw text. Places in it count
 * its own unit. It is not thread-safe.
 */
interface StreamField {
  /**
   * An edit that has passed its checks.
   *
   * @param lengthAfter the field's length once it is made
   * @param tokens how many of its tokens count towards the request's limit
   * @param work makes it, and adds what it changed to a response
   */
  record CheckedEdit(
      int lengthAfter, int tokens, Job.Cost cost, Consumer<TypeResponse.Builder> work) {}

  /** Returns its unit in the plural, for messages. */
  String unit();

  /**
   * Checks a request's open or edit, or throws the status that refuses it. A request with neither
   * gives an edit that does nothing.
   */
  CheckedEdit check(TypeRequest request);

  /** Returns a cursor in the place of a range. */
  Cursor at(int start, int end);

  /** Answers a query's request for suggestions, with the cursor at a place. */
  SuggestResponse suggest(int cursor, Query query, Suggester suggester);

  /** Returns about how much heap it takes. */
  long estimatedBytes();

  /** Refuses a request unless a range of it, whose ends are unsigned, is within a length. */
  default void checkRange(TypeRequest request, String name, long start, long end, int length) {
    if (start > end || end > length) {
      throw Statuses.invalid(
          request,
          name
              + " ["
              + start
              + ", "
              + end
              + ") is not within the field's "
              + length
              + " "
              + unit());
    }
  }
}

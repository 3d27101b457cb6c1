package dev.keygram.server.internal.request;

import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.server.Limit;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The value of each limit. It is immutable. */
public final class Limits {
  /** By ordinal. Each key reads several. */
  private final long[] values;

  public Limits(Map<Limit, Long> given) {
    values =
        Arrays.stream(Limit.values())
            .mapToLong(limit -> given.getOrDefault(limit, limit.defaultValue()))
            .toArray();
  }

  @SuppressWarnings("EnumOrdinal") // The array is never stored.
  public long get(Limit limit) {
    return values[limit.ordinal()];
  }

  public int getInt(Limit limit) {
    return Ints.saturatedCast(get(limit));
  }

  /** Throws {@link #exceeded} if an amount is over a limit. */
  public void check(Limit limit, long amount) {
    if (amount > get(limit)) {
      throw exceeded(limit);
    }
  }

  public StatusRuntimeException exceeded(Limit limit) {
    return Status.RESOURCE_EXHAUSTED
        .withDescription("too many " + limit.counted() + describe(limit))
        .asRuntimeException();
  }

  /** Returns a suffix for an error message, such as ": the limit max-beam is 1024". */
  public String describe(Limit limit) {
    return ": the limit " + limit.key() + " is " + get(limit);
  }

  /** Checks each token's length, and returns their number. */
  @CanIgnoreReturnValue
  int checkTokens(List<String> tokens) {
    for (int i = 0; i < tokens.size(); i++) {
      check(Limit.TOKEN_LENGTH, tokens.get(i).length());
    }
    return tokens.size();
  }
}

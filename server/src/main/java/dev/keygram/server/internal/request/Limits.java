package dev.keygram.server.internal.request;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.server.Limit;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The value of each limit. It is immutable. */
public final class Limits {
  private final Map<Limit, Long> values = new EnumMap<>(Limit.class);

  public Limits(Map<Limit, Long> given) {
    for (Limit limit : Limit.values()) {
      values.put(limit, given.getOrDefault(limit, limit.defaultValue()));
    }
  }

  public long get(Limit limit) {
    return requireNonNull(values.get(limit));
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

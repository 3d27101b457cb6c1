package dev.keygram.server.internal.rpc;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.server.Limit;
import dev.keygram.server.internal.request.Limits;
import io.grpc.Status;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StreamExpiryTest {
  private static final Limits LIMITS =
      new Limits(
          Map.of(Limit.IDLE_SECONDS, 10L, Limit.AGE_SECONDS, 100L, Limit.RELOADS_BEHIND, 2L));

  private static Status check(int ageSeconds, int idleSeconds, int reloadsBehind) {
    long opened = -12_345;
    return new StreamExpiry(LIMITS, opened)
        .check(opened + SECONDS.toNanos(ageSeconds), SECONDS.toNanos(idleSeconds), reloadsBehind);
  }

  private static void assertExpired(Status status, Status.Code code, Limit limit) {
    assertThat(status.getCode()).isEqualTo(code);
    assertThat(status.getDescription()).contains(limit.key());
  }

  @Test
  void aStreamWithinEveryLimitStaysOpen() {
    assertThat(check(89, 10, 2)).isNull();
  }

  @Test
  void idlenessComesBeforeAgeAndAgeBeforeAStaleModel() {
    assertExpired(check(101, 11, 3), Status.Code.DEADLINE_EXCEEDED, Limit.IDLE_SECONDS);
    assertExpired(check(101, 10, 3), Status.Code.UNAVAILABLE, Limit.AGE_SECONDS);
    assertExpired(check(89, 10, 3), Status.Code.UNAVAILABLE, Limit.RELOADS_BEHIND);
  }

  @Test
  void streamsThatOpenedTogetherDoNotExpireTogether() {
    assertThat(IntStream.range(0, 1000).filter(i -> check(95, 0, 0) != null).count())
        .isBetween(300L, 700L);
  }
}

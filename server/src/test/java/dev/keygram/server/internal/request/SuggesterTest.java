package dev.keygram.server.internal.request;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.v1.Keyboard;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.TouchPoint;
import org.junit.jupiter.api.Test;

class SuggesterTest {
  private static Job.Cost costWithSpread(float touchSpread) {
    return StreamFuzzing.PLANNER
        .suggest(
            SuggestRequest.newBuilder()
                .setText("a")
                .addTouches(TouchPoint.newBuilder().setX(1).setY(1))
                .setKeyboard(Keyboard.newBuilder().setTouchSpread(touchSpread))
                .build())
        .cost();
  }

  @Test
  void widelySpreadTouchesAreSearchedOffTheNetworkThread() {
    assertThat(costWithSpread(0.2f)).isEqualTo(Job.Cost.INLINE);
    assertThat(costWithSpread(1)).isEqualTo(Job.Cost.KEYSTROKE);
  }
}

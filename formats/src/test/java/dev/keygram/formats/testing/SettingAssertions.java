package dev.keygram.formats.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.SettingException;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Checks messages about settings, which must make sense to a caller who has no command line. */
public final class SettingAssertions {
  private static final Pattern FLAG_OR_COMMAND = Pattern.compile("(^|\\W)--?[a-z]|keygram [a-z]");

  private SettingAssertions() {}

  /**
   * Asserts that a call throws an error about this setting, either itself or as its cause, in a
   * message that contains some text and names no flag.
   */
  public static void assertRefused(Setting setting, String text, ThrowingCallable call) {
    Throwable error = catchThrowable(call);
    assertThat(error).hasMessageContaining(text);
    assertNamesNoFlag(error.getMessage());
    assertThat(error instanceof InputException ? error.getCause() : error)
        .isInstanceOfSatisfying(
            SettingException.class, about -> assertThat(about.setting()).isEqualTo(setting));
  }

  public static void assertNamesNoFlag(String message) {
    assertThat(message).doesNotContainPattern(FLAG_OR_COMMAND).isEqualTo(message.strip());
  }
}

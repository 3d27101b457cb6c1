package dev.keygram.formats.spi;

/** A refusal that a change of one {@link Setting} would cure. */
public final class SettingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final Setting setting;

  public SettingException(Setting setting, String message) {
    super(message);
    this.setting = setting;
  }

  public Setting setting() {
    return setting;
  }
}

package dev.keygram.formats.spi;

import dev.keygram.formats.io.ProgressListener;

/** A listener that wants to know which {@link Setting} a warning is about, if it is about one. */
public interface SettingListener extends ProgressListener {
  /** Is called for such a warning, in place of {@link #warning(String)}. */
  void warning(Setting setting, String message);
}

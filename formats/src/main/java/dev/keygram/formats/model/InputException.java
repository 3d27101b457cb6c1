package dev.keygram.formats.model;

import java.io.IOException;

/** A file that can't be used. The message names the place and the cause, and is fit for users. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Reports a {@code problem} at a {@code place}, such as a file's name and a line number. */
  public InputException(String place, String problem) {
    super(place + ": " + problem);
  }
}

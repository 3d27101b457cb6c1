package dev.keygram.training.internal.text;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;

/** How much of a text is JSON. */
enum JsonSyntax {
  /** It is one value. */
  VALUE,
  /** Something else follows a value. */
  VALUE_AND_MORE,
  /** It is the start of a value. */
  UNFINISHED,
  /** It goes wrong before a value ends. */
  BROKEN;

  static JsonSyntax of(String text) {
    JsonReader json = new JsonReader(new StringReader(text));
    JsonSyntax onFailure = BROKEN;
    try {
      json.skipValue();
      onFailure = VALUE_AND_MORE;
      return json.peek() == JsonToken.END_DOCUMENT ? VALUE : VALUE_AND_MORE;
    } catch (EOFException e) {
      return UNFINISHED;
    } catch (IOException e) {
      return onFailure;
    }
  }
}

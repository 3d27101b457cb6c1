package dev.keygram.cli;

import com.google.gson.FormattingStyle;
import com.google.gson.JsonElement;
import com.google.gson.stream.JsonWriter;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.loadtest.report.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;

/** Writes one JSON value as one line of results. */
final class JsonLine {
  /** Writes the members of an object. */
  interface Members {
    void writeTo(JsonWriter json) throws IOException;
  }

  private static final FormattingStyle STYLE =
      FormattingStyle.COMPACT.withSpaceAfterSeparators(true);

  private JsonLine() {}

  static void print(Terminal terminal, Members members) throws IOException {
    StringWriter line = new StringWriter();
    JsonWriter json = new JsonWriter(line);
    json.setFormattingStyle(STYLE);
    members.writeTo(json.beginObject());
    json.endObject();
    // JSON lets some control characters stand. The escapes for a terminal are valid in it too.
    terminal.println(Printable.escape(line.toString()));
  }

  /** Writes a number. JSON has no infinity, so that is a number too large for any reader. */
  static void number(JsonWriter json, String name, Number value) throws IOException {
    double number = value.doubleValue();
    if (Double.isNaN(number)) {
      json.name(name).nullValue();
    } else if (Double.isInfinite(number)) {
      json.name(name).jsonValue(number < 0 ? "-1e999" : "1e999");
    } else {
      json.name(name).jsonValue(value.toString());
    }
  }

  /** Writes a record's components as members. */
  static void members(JsonWriter json, Record value) throws IOException {
    for (Map.Entry<String, JsonElement> member : Json.of(value).entrySet()) {
      Json.write(member.getValue(), json.name(member.getKey()));
    }
  }

  static void strings(JsonWriter json, String name, List<String> values) throws IOException {
    json.name(name).beginArray();
    for (String value : values) {
      json.value(value);
    }
    json.endArray();
  }

  static void counts(JsonWriter json, String name, List<Long> values) throws IOException {
    json.name(name).beginArray();
    for (long value : values) {
      json.value(value);
    }
    json.endArray();
  }
}

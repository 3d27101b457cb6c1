package dev.keygram.cli.internal.console;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;

/** Prints one JSON object as one line of results. */
public final class JsonLine {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true))
          .disableHtmlEscaping()
          .registerTypeAdapter(Float.class, new NumberAdapter())
          .registerTypeAdapter(Double.class, new NumberAdapter())
          .create();

  private JsonLine() {}

  /**
   * Prints a record's components under their names in snake case. Those that are null are left out.
   */
  public static void print(Terminal terminal, Record value) throws IOException {
    printEscaped(terminal, GSON.toJson(value));
  }

  /** Prints an object as it is, with its nulls. */
  public static void print(Terminal terminal, JsonObject value) throws IOException {
    printEscaped(terminal, GSON.newBuilder().serializeNulls().create().toJson(value));
  }

  /** JSON lets some control characters stand. The escapes for a terminal are valid in it too. */
  private static void printEscaped(Terminal terminal, String json) throws IOException {
    terminal.println(Printable.escape(json));
  }

  /**
   * JSON has neither NaN nor infinity, so those become null and a number too large for any reader.
   */
  private static final class NumberAdapter extends TypeAdapter<Number> {
    @Override
    public void write(JsonWriter out, Number value) throws IOException {
      double number = value.doubleValue();
      if (Double.isInfinite(number)) {
        out.jsonValue(number < 0 ? "-1e999" : "1e999");
      } else {
        out.jsonValue(Double.isNaN(number) ? "null" : value.toString());
      }
    }

    @Override
    public Number read(JsonReader in) throws IOException {
      return in.nextDouble();
    }
  }
}

package dev.keygram.evaluation.spi.report;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import java.math.BigDecimal;
import java.math.MathContext;

/** Turns records into JSON, with their components' names in snake case. */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .registerTypeAdapter(double.class, (JsonSerializer<Double>) Json::number)
          .registerTypeAdapter(Double.class, (JsonSerializer<Double>) Json::number)
          .disableHtmlEscaping()
          .serializeNulls()
          .create();

  private Json() {}

  /** Rounds to 7 digits. What could not be measured is null. */
  private static JsonElement number(
      Double value, java.lang.reflect.Type type, JsonSerializationContext context) {
    return Double.isFinite(value)
        ? new JsonPrimitive(new BigDecimal(value).round(new MathContext(7)).doubleValue())
        : JsonNull.INSTANCE;
  }

  public static JsonObject of(Record value) {
    return GSON.toJsonTree(value).getAsJsonObject();
  }
}

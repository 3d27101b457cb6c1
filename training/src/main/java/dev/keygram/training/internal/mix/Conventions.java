package dev.keygram.training.internal.mix;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How the models of a mix take text.
 *
 * @param locale the mix's, or {@link Locale#ROOT} for none
 * @param punctuation whether signs are tokens
 * @param textNote what the models' notes say of their tokens, or "" unless they say the same
 */
public record Conventions(Locale locale, boolean punctuation, String textNote) {
  /**
   * Compares the models.
   *
   * @param locale the mix's whatever the models have, or null to go by them
   * @param conflicts hears of each disagreement, in a message that names both models
   */
  public static Conventions of(
      List<NamedTable> models, @Nullable Locale locale, Consumer<String> conflicts) {
    Locale shared = locale == null ? sharedLocale(models, conflicts) : locale;
    boolean punctuation = false;
    for (Convention convention : Convention.values()) {
      Map<String, String> firstWithChoice = new LinkedHashMap<>();
      for (NamedTable model : models) {
        convention
            .of(model.table())
            .ifPresent(choice -> firstWithChoice.putIfAbsent(choice, model.name()));
      }
      if (firstWithChoice.size() > 1) {
        conflicts.accept(
            conflict(
                convention.subject,
                firstWithChoice.entrySet().stream()
                    .map(first -> first.getValue() + " " + first.getKey())
                    .toList()));
      }
      punctuation |= firstWithChoice.containsKey(Convention.HAS_PUNCTUATION);
    }
    List<String> notes =
        models.stream().map(model -> Convention.textNote(model.table())).distinct().toList();
    return new Conventions(shared, punctuation, notes.size() == 1 ? notes.get(0) : "");
  }

  /** Returns the narrowest of the locales. No locale goes with any, and "pt" goes with "pt-BR". */
  private static Locale sharedLocale(List<NamedTable> models, Consumer<String> conflicts) {
    Locale shared = Locale.ROOT;
    String owner = "";
    for (NamedTable model : models) {
      Locale own = model.table().vocabulary().locale();
      if (covers(own, shared)) {
        continue;
      }
      if (covers(shared, own)) {
        shared = own;
        owner = model.name();
      } else {
        conflicts.accept(
            conflict(
                "locale",
                List.of(
                    owner + " has " + shared.toLanguageTag(),
                    model.name() + " has " + own.toLanguageTag())));
      }
    }
    return shared;
  }

  private static boolean covers(Locale wide, Locale narrow) {
    return wide.equals(Locale.ROOT)
        || (narrow.toLanguageTag() + "-").startsWith(wide.toLanguageTag() + "-");
  }

  private static String conflict(String subject, List<String> choices) {
    return "the models disagree on "
        + subject
        + ": "
        + String.join(", but ", choices.subList(0, 2));
  }
}

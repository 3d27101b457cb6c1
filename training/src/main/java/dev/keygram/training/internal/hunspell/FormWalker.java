package dev.keygram.training.internal.hunspell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Combines affixes into the forms of a stem, those with the fewest affixes first. It is immutable.
 */
final class FormWalker {
  private static final Comparator<Form> SHORTEST_FIRST =
      Comparator.comparingInt(form -> form.word().length());

  /** The affixes of which a word can have two, which are suffixes in most languages. */
  private final AffixRules.Selection twofold;

  private final AffixRules.Selection opposite;

  /** Those of {@link #opposite} that go with an affix at the other end. */
  private final AffixRules.Selection crossing;

  /** Leaves out each prefix that starts with what {@code isElided} takes for an elided word. */
  FormWalker(AffixFile file, AffixRules rules, Predicate<String> isElided) {
    Predicate<Affix> kept = affix -> affix.elision().isEmpty() || !isElided.test(affix.elision());
    twofold = rules.select(kept.and(affix -> affix.isPrefix() == file.complexPrefixes()));
    Predicate<Affix> isOpposite = kept.and(affix -> affix.isPrefix() != file.complexPrefixes());
    opposite = rules.select(isOpposite);
    crossing = rules.select(isOpposite.and(Affix::crossProduct));
  }

  /**
   * Returns a stem's forms, complete or not. If there are more than {@code quota}, it returns that
   * many, and prefers few affixes and then short ones, since such forms are the commonest.
   */
  List<Form> forms(Stem stem, int quota) {
    List<Form> forms = new ArrayList<>(List.of(Form.of(stem)));
    for (int next = 0; next < forms.size() && forms.size() < quota; next++) {
      int room = quota - forms.size();
      List<Form> longer = withAnotherAffix(forms.get(next), room);
      longer.sort(SHORTEST_FIRST);
      forms.addAll(longer.subList(0, Math.min(longer.size(), room)));
    }
    return forms;
  }

  private List<Form> withAnotherAffix(Form form, int enough) {
    List<Form> longer = new ArrayList<>();
    if (form.opposite() != null) {
      return longer;
    }
    Stem stem = form.stem();
    Affix first = form.first();
    Affix second = form.second();
    String flags = stem.flags();
    if (first == null) {
      // A prefix may allow a suffix that the stem alone does not take.
      for (AffixRules.Affixed made :
          twofold.apply(form.word(), flags + opposite.continuations(flags), enough)) {
        longer.add(new Form(made.word(), stem, made.affix(), null, null));
      }
    } else if (second == null) {
      for (AffixRules.Affixed made : twofold.apply(form.word(), first.continuation(), enough)) {
        longer.add(new Form(made.word(), stem, first, made.affix(), null));
      }
    }
    AffixRules.Selection others = first == null ? opposite : crossing;
    for (AffixRules.Affixed made : others.apply(form.word(), oppositeFlags(form), enough)) {
      longer.add(new Form(made.word(), stem, first, second, made.affix()));
    }
    return longer;
  }

  /** Returns the flags that can give a form an affix at its other end. */
  private static String oppositeFlags(Form form) {
    Affix first = form.first();
    Affix second = form.second();
    if (first == null) {
      return form.stem().flags();
    }
    String flags = first.crossProduct() ? form.stem().flags() + first.continuation() : "";
    if (second == null) {
      return flags;
    }
    return second.crossProduct() ? flags + second.continuation() : "";
  }
}

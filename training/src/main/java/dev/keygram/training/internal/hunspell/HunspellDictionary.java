package dev.keygram.training.internal.hunspell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.model.WordRole;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The stems of a {@code .dic} file and the rules of its {@code .aff} file. Forms are made one stem
 * at a time and are not kept. It is immutable.
 *
 * <p>Some languages have billions of forms. A sample of the stems then shows how many forms each
 * can have, its quota, if all are to fit in a limit.
 */
public final class HunspellDictionary {
  /** The first line of a {@code .dic} file: the number of entries, and perhaps a remark. */
  public static final Pattern COUNT_LINE =
      Pattern.compile("\\s*\\d+([\\s,;]*|\\s+\\d+\\s*|\\s*#.*)");

  /** Bounds the forms that are in memory at once. */
  private static final int MAX_QUOTA = 200_000;

  private static final int SAMPLE_STEMS = 1000;

  private final String name;
  private final AffixFile affixes;
  private final AffixRules rules;
  private final List<Stem> stems = new ArrayList<>();
  private final List<Stem> forbiddenStems = new ArrayList<>();

  /** For each forbidden stem, whether the first entry with its spelling allows it after all. */
  private final Map<String, Boolean> allowedHomonyms = new HashMap<>();

  /**
   * Reads both files and closes them. The readers must leave the bytes as they are, or give UTF-8.
   *
   * @param encoding that of both files if no {@code SET} line names it, or null for Latin-1
   */
  public HunspellDictionary(LineReader dic, LineReader aff, @Nullable Charset encoding)
      throws IOException {
    name = dic.source().name();
    affixes = new AffixFile(RawLine.readAll(aff), encoding == null ? ISO_8859_1 : encoding);
    rules = new AffixRules(affixes, aff.source().name());
    List<RawLine> lines = RawLine.readAll(dic);
    TextEncoding text = TextEncoding.of(lines, affixes.declaredCharset());
    List<Stem> entries = new ArrayList<>();
    for (RawLine line : lines) {
      boolean isCount = entries.isEmpty() && COUNT_LINE.matcher(line.bytes()).matches();
      Stem stem = isCount ? null : Stem.parse(line, text, affixes);
      if (stem != null) {
        entries.add(stem);
        (isForbidden(stem) ? forbiddenStems : stems).add(stem);
      }
    }
    Set<String> forbidden = forbiddenStems.stream().map(Stem::word).collect(Collectors.toSet());
    for (Stem stem : entries) {
      if (forbidden.contains(stem.word())) {
        allowedHomonyms.putIfAbsent(stem.word(), !isForbidden(stem));
      }
    }
  }

  private boolean isForbidden(Stem stem) {
    return affixes.has(stem.flags(), Mark.FORBIDDENWORD);
  }

  /**
   * Returns whether the stems have flags, but the affix file has no rule or mark that they could
   * name.
   */
  public boolean lacksRules() {
    return affixes.rules().isEmpty()
        && !affixes.hasMarks()
        && stems.stream().anyMatch(stem -> !stem.flags().isEmpty());
  }

  /** Returns the stems that are not forbidden, in the file's order. */
  public List<String> stems() {
    return Lists.transform(stems, Stem::word);
  }

  /**
   * Gives a sink each word and each part of compounds, some of them more than once.
   *
   * @param limit the most forms to make, beyond one for each stem. The listener is warned if there
   *     are more
   * @param isElided whether a text such as "l'" is an elided word. Prefixes with one are left out
   */
  public void forEachForm(
      long limit,
      Predicate<String> isElided,
      BiConsumer<String, WordRole> sink,
      ProgressListener listener) {
    FormWalker walker = new FormWalker(affixes, rules, isElided);
    int quota = quota(walker, limit);
    LongSet forbidden = forbiddenForms(walker, limit, sink);
    long left = limit;
    int cutStems = 0;
    for (int i = 0; i < stems.size(); i++) {
      // The sample can miss a few stems that have very many forms.
      int allowed = (int) Math.max(1, Math.min(quota, left));
      List<Form> forms = walker.forms(stems.get(i), allowed + 1);
      cutStems += forms.size() > allowed ? 1 : 0;
      for (Form form : Iterables.limit(forms, allowed)) {
        left--;
        if (form.isComplete(affixes) && !isForbidden(form, forbidden)) {
          emit(form, form.roles(affixes), sink);
        }
      }
      if (i % SAMPLE_STEMS == 0) {
        listener.progress((double) i / stems.size());
      }
    }
    listener.progress(1);
    if (cutStems > 0) {
      listener.warning(
          name
              + ": its rules give too many forms to store (the limits are "
              + Numbers.count(limit)
              + " in all, and "
              + Numbers.count(MAX_QUOTA)
              + " for one stem), so "
              + Numbers.count(cutStems)
              + " of its "
              + Numbers.count(stems.size())
              + " stems keep at most their "
              + Numbers.count(quota)
              + " simplest. Other forms count as misspelled unless the model has them");
    }
  }

  /** Returns a quota at which the forms should come to between 70% and 90% of a limit, or fewer. */
  private int quota(FormWalker walker, long limit) {
    int stride = Math.max(1, stems.size() / SAMPLE_STEMS);
    // Those of the sample that have more forms than the last quota.
    List<Stem> open = new ArrayList<>();
    for (int i = stride / 2; i < stems.size(); i += stride) {
      open.add(stems.get(i));
    }
    double room = 0.9 * limit * open.size() / stems.size();
    int quota = 1;
    while (!open.isEmpty() && quota < MAX_QUOTA) {
      int larger = Math.min(MAX_QUOTA, quota + 1 + quota / 4);
      List<Stem> stillOpen = new ArrayList<>();
      for (Stem stem : open) {
        int count = walker.forms(stem, larger + 1).size();
        if (count > larger) {
          stillOpen.add(stem);
        } else {
          room -= count;
        }
      }
      if ((double) stillOpen.size() * larger > room) {
        return quota;
      }
      quota = larger;
      open = stillOpen;
    }
    return MAX_QUOTA;
  }

  /** Returns the fingerprints of the forms of forbidden stems, and keeps those out of compounds. */
  private LongSet forbiddenForms(FormWalker walker, long limit, BiConsumer<String, WordRole> sink) {
    LongSet fingerprints = new LongOpenHashSet();
    for (Stem stem : forbiddenStems) {
      int quota = (int) Math.min(MAX_QUOTA, limit / forbiddenStems.size());
      for (Form form : walker.forms(stem, quota)) {
        if (form.isComplete(affixes)
            && fingerprints.add(fingerprint(form))
            && affixes.hasCompounds()) {
          emit(form, Set.of(WordRole.NO_COMPOUND), sink);
        }
      }
    }
    return fingerprints;
  }

  private static long fingerprint(Form form) {
    return Hashing.farmHashFingerprint64().hashUnencodedChars(form.word()).asLong();
  }

  /** As in Hunspell, an entry that is a word as it stands outranks another's affixed form. */
  private boolean isForbidden(Form form, LongSet forbidden) {
    if (form.isBare()) {
      return !allowedHomonyms.getOrDefault(form.word(), true);
    }
    return form.has(Mark.FORBIDDENWORD, affixes)
        || (!forbidden.isEmpty() && forbidden.contains(fingerprint(form)));
  }

  private void emit(Form form, Set<WordRole> roles, BiConsumer<String, WordRole> sink) {
    for (String spelling : affixes.conversions().spellings(form.word())) {
      roles.forEach(role -> sink.accept(spelling, role));
    }
    if (form.isBare() && !form.word().equals(form.stem().written())) {
      roles.forEach(role -> sink.accept(form.stem().written(), role));
    }
  }
}

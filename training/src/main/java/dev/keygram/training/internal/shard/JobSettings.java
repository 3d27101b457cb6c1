package dev.keygram.training.internal.shard;

import com.google.common.base.Joiner;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.training.internal.count.CountOptions;
import dev.keygram.training.internal.count.EncodedCounts;
import dev.keygram.training.internal.count.TextConventions;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives a training the settings of the jobs that counted its text. A setting that was left at its
 * default becomes the job's, and one that the job's counts can't serve is refused.
 */
final class JobSettings {
  private JobSettings() {}

  /** Applies some manifests, by their names. */
  static void apply(
      Map<String, Manifest> jobs, Locale locale, EncodedCounts counts, ProgressListener listener)
      throws InputException {
    String firstName = jobs.keySet().iterator().next();
    Manifest first = jobs.values().iterator().next();
    for (Map.Entry<String, Manifest> entry : jobs.entrySet()) {
      String name = entry.getKey();
      Manifest job = entry.getValue();
      String other =
          jobs.keySet().stream()
              .filter(each -> !each.equals(name))
              .findFirst()
              .orElse(counts.plainSource());
      if (other != null && (job.options().cutsOff() || job.choseWords())) {
        throw new InputException(
            name,
            "the job dropped what is rare in its own text, so its counts can't be added to those of"
                + " "
                + other
                + "; count all the text in one job");
      } else if (!job.text().equals(first.text())
          || job.fixedVocabulary() != first.fixedVocabulary()) {
        throw new InputException(name, "its job did not tokenize as that of " + firstName + " did");
      }
      check(name, job.options(), counts.options());
    }
    counts.describe(
        conventions(firstName, first.text(), locale),
        first.fixedVocabulary() || first.choseWords());
    if (first.options().cutsOff()) {
      List<Long> minCounts = counts.options().minCounts();
      if (isDefault(minCounts)) {
        minCounts = first.minCounts().subList(0, counts.options().order());
        listener.note("Keeping the job's minimum counts, " + Joiner.on(',').join(minCounts));
      }
      counts.setCutOffs(minCounts, first.countsOfCounts());
    }
  }

  private static boolean isDefault(List<Long> minCounts) {
    return Collections.max(minCounts) == 1;
  }

  /** Refuses options that ask for more than a job kept. */
  private static void check(String name, CountOptions job, CountOptions wanted)
      throws InputException {
    if (wanted.order() > job.order()) {
      throw Setting.ORDER.inputError(
          name, Setting.ORDER.phrase() + " can't be above the job's, which is " + job.order());
    } else if (wanted.maxWords() > job.maxWords() && wanted.maxWords() < Integer.MAX_VALUE) {
      throw Setting.MAX_WORDS.inputError(
          name,
          Setting.MAX_WORDS.phrase() + " can't be above the job's, which is " + job.maxWords());
    } else if (!isDefault(wanted.minCounts())
        && IntStream.rangeClosed(1, wanted.order())
            .anyMatch(n -> wanted.minCount(n) < job.minCount(n))) {
      throw Setting.MIN_COUNTS.inputError(
          name,
          Setting.MIN_COUNTS.phrase()
              + " can't go below the job's, which is "
              + Joiner.on(',').join(job.minCounts()));
    }
  }

  /** Tokens that were given as they are can be of any language, but raw text was split by one. */
  private static TextConventions conventions(String name, TextConventions text, Locale wanted)
      throws InputException {
    if (wanted.equals(Locale.ROOT) || wanted.equals(text.locale())) {
      return text;
    } else if (text.raw()) {
      throw new InputException(
          name,
          "the job tokenized the text by the rules of "
              + (text.locale().equals(Locale.ROOT) ? "no language" : text.language())
              + ", so the model can't be for "
              + wanted.toLanguageTag()
              + "; give the job that language");
    }
    return text.withLocale(wanted);
  }
}

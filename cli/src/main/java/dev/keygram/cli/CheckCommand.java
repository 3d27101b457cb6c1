package dev.keygram.cli;

import com.google.gson.stream.JsonWriter;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.Correction;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Flag the words that look mistyped.",
    sortOptions = false,
    footer = {
      "",
      "Each line comes back with its flags in brackets: a letter [form -> from, 97%%] home"
    })
final class CheckCommand implements Subcommand {
  private static final int FLAGGED = 3;

  @Mixin LineOptions lines = new LineOptions();

  @Mixin ConfidenceOption confidence = new ConfidenceOption();

  @Option(names = "--fail-on-flags", description = "Exit with code 3 if anything is flagged.")
  boolean failOnFlags;

  @Option(
      names = "--user-words",
      paramLabel = "FILE",
      description = "Words that are never flagged, and are suggested for non-words.")
  @Nullable Path userWords;

  @Option(
      names = "--confusion-sets",
      paramLabel = "FILE",
      description = "Lines of words that are easily typed for each other.")
  @Nullable Path confusionSets;

  @Option(
      names = "--unfinished",
      description =
          "Take each line as still being typed: it has no end, and a word at its very end is left"
              + " alone.")
  boolean unfinished;

  private boolean flagged;

  /** A flag, with the word as it was typed. */
  private record Finding(Span typed, Correction correction) {}

  @Override
  public int run(Terminal terminal) throws IOException {

    Charset encoding = lines.model.read.encoding;
    lines.scoreEach(
        terminal,
        false,
        new Backend.Scoring(
            true,
            !unfinished,
            true,
            confidence.get(),
            userWords == null ? List.of() : ListFile.words(userWords, encoding),
            confusionSets == null ? List.of() : ListFile.lines(confusionSets, encoding)),
        (line, result) -> {
          int[] chars = line.text().codePoints().toArray();
          List<Finding> findings = findings(chars, result);
          flagged |= !findings.isEmpty();
          if (lines.json) {
            JsonLine.print(terminal, json -> writeJson(json, findings));
          } else {
            terminal.println(markUp(chars, findings));
          }
        });
    return flagged && failOnFlags ? FLAGGED : 0;
  }

  private static List<Finding> findings(int[] chars, ScoredText result) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < result.spans().size(); i++) {
      Span span = result.spans().get(i);
      Correction correction = result.positions().get(i).correction();
      if (correction != null) {
        int end = result.spans().get(i + correction.tokens() - 1).end();
        findings.add(
            new Finding(
                new Span(new String(chars, span.start(), end - span.start()), span.start(), end),
                correction));
      }
    }
    return findings;
  }

  private static void writeJson(JsonWriter json, List<Finding> findings) throws IOException {
    json.name("flags").beginArray();
    for (Finding finding : findings) {
      json.beginObject()
          .name("start")
          .value(finding.typed().start())
          .name("end")
          .value(finding.typed().end())
          .name("text")
          .value(finding.typed().text());
      json.name("kind").value(finding.correction().realWord() ? "real_word" : "non_word");
      JsonLine.number(json, "confidence", finding.correction().confidence());
      JsonLine.strings(json, "suggestions", finding.correction().suggestions());
      json.endObject();
    }
    json.endArray();
  }

  private static String markUp(int[] chars, List<Finding> findings) {
    StringBuilder line = new StringBuilder();
    int at = 0;
    for (Finding finding : findings) {
      if (finding.typed().start() < at) {
        // The flag before it joins this word to its own.
        continue;
      }
      line.append(new String(chars, at, finding.typed().start() - at));
      line.append('[')
          .append(
              describe(
                  finding.typed().text(),
                  finding.correction().suggestions(),
                  finding.correction().confidence()))
          .append(']');
      at = finding.typed().end();
    }
    return Printable.escape(
        line.append(new String(chars, at, chars.length - at)).toString().replace('\t', ' '));
  }

  static String describe(String typed, List<String> suggestions, float confidence) {
    return typed
        + " -> "
        + (suggestions.isEmpty() ? "?" : suggestions.get(0))
        + ", "
        + Math.round(100 * confidence)
        + "%";
  }
}

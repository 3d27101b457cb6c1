package dev.keygram.cli;

import com.google.common.collect.Lists;
import com.google.gson.stream.JsonWriter;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.loadtest.report.Numbers;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import dev.keygram.typing.internal.totals.BulkScorer;
import dev.keygram.typing.internal.totals.Totals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Score each line as one sentence, and sum up the perplexity.",
    sortOptions = false,
    footer = {
      "",
      "A line of output has the sentence's log10 probability, then for each token a tab, its text,"
          + " its log10 probability and its matched order, or `oov`."
    })
final class ScoreCommand implements Subcommand {
  private static final String END = "</s>";

  @Mixin LineOptions lines = new LineOptions();

  @Option(
      names = "--tokenized",
      description = "Split on spaces and tabs alone, and score the tokens as they are.")
  boolean tokenized;

  @Option(names = "--summary", description = "Write only the totals, and to standard output.")
  boolean summaryOnly;

  @Option(names = "--no-sentence-start", description = "Do not put <s> before each line.")
  boolean noStart;

  @Option(names = "--no-sentence-end", description = "Do not score </s> after each line.")
  boolean noEnd;

  @Override
  public int run(Terminal terminal) throws IOException {
    Totals totals = new Totals();
    if (summaryOnly && tokenized && !lines.connect.isRemote() && lines.model.mix.isEmpty()) {
      List<Path> files = lines.inputs();
      LanguageModel model = lines.model.open(terminal);
      for (Path file : files) {
        try (SourceStream source = terminal.open(file)) {
          BulkScorer.score(
              model, new LineReader(source, lines.model.read.encoding), !noStart, !noEnd, totals);
        }
      }
    } else {
      lines.scoreEach(
          terminal,
          tokenized,
          new Backend.Scoring(!noStart, !noEnd, false, null, List.of(), List.of()),
          (line, result) -> {
            totals.add(result);
            if (!summaryOnly) {
              print(terminal, line, result);
            }
          });
    }
    if (!summaryOnly) {
      terminal.note(summary(totals));
    } else if (lines.json) {
      JsonLine.print(terminal, json -> writeJson(json, totals));
    } else {
      terminal.println(summary(totals));
    }
    return 0;
  }

  private void print(Terminal terminal, Backend.Line line, ScoredText result) throws IOException {
    List<String> texts =
        new ArrayList<>(
            line.tokens() == null ? Lists.transform(result.spans(), Span::text) : line.tokens());
    List<Position> positions = new ArrayList<>(result.positions());
    if (result.sentenceEnd() != null) {
      texts.add(END);
      positions.add(result.sentenceEnd());
    }
    if (lines.json) {
      JsonLine.print(terminal, json -> writeJson(json, result, texts, positions));
      return;
    }
    StringBuilder out = new StringBuilder(Numbers.fixed(result.log10Prob(), 4));
    for (int i = 0; i < texts.size(); i++) {
      Position position = positions.get(i);
      out.append('\t')
          .append(Printable.escape(texts.get(i)))
          .append(' ')
          .append(Numbers.fixed(position.log10Prob(), 4));
      out.append(' ').append(position.oov() ? "oov" : String.valueOf(position.order()));
    }
    terminal.println(out);
  }

  private static void writeJson(
      JsonWriter json, ScoredText result, List<String> texts, List<Position> positions)
      throws IOException {
    JsonLine.number(json, "log10_prob", result.log10Prob());
    json.name("tokens").beginArray();
    for (int i = 0; i < texts.size(); i++) {
      Position position = positions.get(i);
      json.beginObject().name("text").value(texts.get(i));
      JsonLine.number(json, "log10_prob", position.log10Prob());
      json.name("order").value(position.order()).name("oov").value(position.oov());
      if (i < result.spans().size()) {
        json.name("start")
            .value(result.spans().get(i).start())
            .name("end")
            .value(result.spans().get(i).end());
      }
      json.endObject();
    }
    json.endArray();
  }

  private static void writeJson(JsonWriter json, Totals totals) throws IOException {
    json.name("sentences")
        .value(totals.sentences())
        .name("tokens")
        .value(totals.tokens())
        .name("oov_tokens")
        .value(totals.unknownTokens());
    JsonLine.number(json, "log10_prob", totals.log10Prob());
    JsonLine.number(json, "perplexity", totals.perplexity());
    JsonLine.number(json, "perplexity_without_oov", totals.knownPerplexity());
  }

  private static String summary(Totals totals) {
    String counts =
        "sentences "
            + totals.sentences()
            + ", tokens "
            + totals.tokens()
            + ", unknown "
            + totals.unknownTokens();
    if (totals.tokens() == 0) {
      return counts;
    }
    boolean mixed = totals.unknownTokens() > 0 && totals.unknownTokens() < totals.tokens();
    return counts
        + ", log10 probability "
        + Numbers.fixed(totals.log10Prob(), 2)
        + ", perplexity "
        + Numbers.fixed(totals.perplexity(), 2)
        + (mixed
            ? " (" + Numbers.fixed(totals.knownPerplexity(), 2) + " without unknown words)"
            : "");
  }
}

package dev.keygram.cli.internal.text;

import com.google.common.collect.Lists;
import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.evaluation.Perplexity;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
public final class ScoreCommand implements Subcommand {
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

  record SentenceJson(double log10Prob, List<TokenJson> tokens) {}

  /** Only a token of raw text has a start and an end. */
  record TokenJson(
      String text,
      float log10Prob,
      int order,
      boolean oov,
      @Nullable Integer start,
      @Nullable Integer end) {}

  record TotalsJson(
      long sentences,
      long tokens,
      long oovTokens,
      double log10Prob,
      double perplexity,
      double perplexityWithoutOov) {}

  @Override
  public int run(Terminal terminal) throws IOException {
    Perplexity totals = new Perplexity();
    if (summaryOnly && tokenized && !lines.connect.isRemote() && !lines.model.isMix()) {
      List<Path> files = lines.inputs();
      LanguageModel model = lines.model.open(terminal);
      for (Path file : files) {
        totals.addTokenized(model, terminal.input(file, lines.model.encoding()), !noStart, !noEnd);
      }
    } else {
      lines.scoreEach(
          terminal,
          tokenized,
          new Backend.Scoring(!noStart, !noEnd, false, null, List.of(), List.of(), false),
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
      JsonLine.print(
          terminal,
          new TotalsJson(
              totals.sentences(),
              totals.tokens(),
              totals.oovTokens(),
              totals.log10Prob(),
              totals.perplexity(),
              totals.knownPerplexity()));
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
      JsonLine.print(terminal, toJson(result, texts, positions));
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

  private static SentenceJson toJson(
      ScoredText result, List<String> texts, List<Position> positions) {
    List<TokenJson> tokens = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      Position position = positions.get(i);
      Span span = i < result.spans().size() ? result.spans().get(i) : null;
      tokens.add(
          new TokenJson(
              texts.get(i),
              position.log10Prob(),
              position.order(),
              position.oov(),
              span == null ? null : span.start(),
              span == null ? null : span.end()));
    }
    return new SentenceJson(result.log10Prob(), tokens);
  }

  private static String summary(Perplexity totals) {
    String counts =
        "sentences "
            + totals.sentences()
            + ", tokens "
            + totals.tokens()
            + ", unknown "
            + totals.oovTokens();
    if (totals.tokens() == 0) {
      return counts;
    }
    boolean mixed = totals.oovTokens() > 0 && totals.oovTokens() < totals.tokens();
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

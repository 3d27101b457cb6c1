package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.loadtest.bench.Corpus;
import dev.keygram.loadtest.compare.Comparison;
import dev.keygram.loadtest.compare.ComparisonReport;
import dev.keygram.loadtest.compare.Findings;
import dev.keygram.loadtest.eval.ConversionScore;
import dev.keygram.loadtest.eval.Example;
import dev.keygram.loadtest.eval.Typos;
import dev.keygram.loadtest.load.LoadTest;
import dev.keygram.loadtest.report.Json;
import dev.keygram.typing.Span;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Build a model in every format at some sizes, and recommend one for each.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class CompareCommand implements Subcommand {
  @Mixin ModelArgument model = new ModelArgument();

  @Option(
      names = "--budgets",
      paramLabel = "SIZE",
      split = ",",
      defaultValue = "1MB,2MB,5MB,10MB",
      converter = Converters.Size.class,
      description = "The sizes to try. Default: ${DEFAULT-VALUE}.")
  List<Long> budgets = new ArrayList<>();

  @Option(
      names = "--text",
      paramLabel = "FILE",
      description =
          "Text for the error and the times, one sentence a line. Default: the intended side of the"
              + " files below, or else a short English text.")
  @Nullable Path text;

  @Option(
      names = "--tokenized",
      description = "Split that text on spaces and tabs alone, and take the tokens as they are.")
  boolean tokenized;

  @Mixin TaskFiles tasks = new TaskFiles();
  @Mixin OutfitOptions outfit = new OutfitOptions();

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description =
          "The report. Its JSON goes beside it, ending in .json. Default: ${DEFAULT-VALUE}.")
  Path html = Path.of("comparison.html");

  @Option(names = "--json", description = "Print that JSON instead of a table.")
  boolean json;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    tasks.check(outfit);
    checkArgument(html.toString().matches(".*\\.html?"), "the report's name must end in .html");
    Path jsonFile = Path.of(html.toString().replaceFirst("html?$", "json"));
    terminal.checkWritable(html);
    terminal.checkWritable(jsonFile);
    List<List<Example>> spelling = new ArrayList<>();
    for (Path file : tasks.spelling) {
      spelling.add(tasks.read(terminal, file, Typos.COLUMNS, read.encoding));
    }
    List<Example> conversion = new ArrayList<>();
    for (Path file : tasks.conversion) {
      conversion.addAll(tasks.read(terminal, file, ConversionScore.COLUMNS, read.encoding));
    }
    List<String> lines =
        lines(
            terminal,
            ImmutableList.copyOf(Iterables.concat(Iterables.concat(spelling), conversion)));
    String name;
    NgramTrie table;
    try (SourceStream source = model.open(terminal)) {
      name =
          model.file() == null
              ? source.name()
              : String.valueOf(requireNonNull(model.file()).getFileName());
      table = read.loader(terminal::warn).readTable(source);
    }
    Comparison comparison =
        new Comparison(
            table,
            budgets.stream().sorted().distinct().toList(),
            corpus(lines, table),
            spelling,
            conversion,
            scorer -> outfit.apply(scorer, read.encoding));
    Findings findings;
    try (Progress progress = terminal.progress("Building and measuring")) {
      findings = comparison.run(name, progress::progress);
    }
    terminal.write(html, ComparisonReport.page(findings)::writeTo);
    terminal.write(jsonFile, out -> out.write((Json.of(findings) + "\n").getBytes(UTF_8)));
    if (json) {
      JsonLine.print(terminal, out -> JsonLine.members(out, findings));
    } else {
      TextTable.of(ComparisonReport.advice(findings)).print(terminal);
    }
    terminal.note("Wrote " + html + " and " + jsonFile);
    return 0;
  }

  private List<String> lines(Terminal terminal, List<Example> examples) throws IOException {
    if (text == null && examples.isEmpty()) {
      terminal.warn("with no --text, the error is measured on a short English text");
      return List.of(String.join(" ", LoadTest.sampleText()).split("(?<=[.?!]) "));
    } else if (text == null) {
      return Lists.transform(examples, Example::expected);
    }
    try (SourceStream source = terminal.open(text)) {
      return Lists.transform(
          Example.read(new LineReader(source, read.encoding), null, Example.Half.ALL),
          Example::expected);
    }
  }

  private Corpus corpus(List<String> lines, NgramTrie table) throws IOException {
    TextScorer scorer =
        TextScorer.of(
            BackoffModel.compile(
                table.select((n, index) -> false), Formats.named("exact"), FormatOptions.NONE));
    String tokens =
        lines.stream()
            .map(
                line ->
                    tokenized
                        ? line
                        : String.join(
                            " ",
                            Lists.transform(
                                scorer.scoreText(line, TypingOptions.SENTENCE).spans(),
                                Span::text)))
            .collect(Collectors.joining("\n"));
    String name = text == null ? "the text" : text.toString();
    if (Splitter.on(CharMatcher.anyOf(" \t\n"))
        .splitToStream(tokens)
        .allMatch(token -> table.vocabulary().id(token) == Vocabulary.UNKNOWN)) {
      throw new InputException(
          name, "the model knows none of its words; give a --text in the model's language");
    }
    return Corpus.read(
        SourceStream.of(name, new ByteArrayInputStream(tokens.getBytes(UTF_8)), -1), UTF_8);
  }
}

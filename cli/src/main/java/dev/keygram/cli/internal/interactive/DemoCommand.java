package dev.keygram.cli.internal.interactive;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import dev.keygram.cli.internal.console.FlagText;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.cli.internal.options.Starter;
import dev.keygram.client.FieldView;
import dev.keygram.client.KeygramClient;
import dev.keygram.client.TypingStream;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Flag;
import dev.keygram.v1.TokenScore;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Start a server, type at it as a keyboard does, and compare the formats.")
public final class DemoCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "SENTENCE",
      description = "What to score and flag. Default: ${DEFAULT-VALUE}")
  String sentence = "I got a letter form my mother.";

  @Override
  public int run(Terminal terminal) throws IOException {
    List<String> words =
        Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(sentence);
    checkArgument(!words.isEmpty(), "the sentence is empty");
    KeygramServer.Builder builder = KeygramServer.builder().port(0);
    Map<String, LanguageModel> models = Starter.withCopyInEveryFormat(terminal);
    models.forEach(builder::addModel);
    try (KeygramServer server = builder.start();
        KeygramClient client = KeygramClient.connect(server.address())) {
      terminal.println("Serving on " + server.address() + ". Typing one key a message:\n");
      KeyboardDemo.run(terminal, client);
      terminal.println("\nScores and flags, one word a message:\n");
      type(terminal, client, words);
      terminal.println("\nThe same sentence, with a small copy of the model in each format:\n");
      compare(terminal, client, words, Maps.filterKeys(models, name -> !name.equals(Starter.NAME)));
    }
    terminal.println(
        "\nTry your own text with `keygram type`, `keygram suggest` or `keygram check`.");
    return 0;
  }

  private static void type(Terminal terminal, KeygramClient client, List<String> words)
      throws IOException {
    int width = words.stream().mapToInt(String::length).max().orElseThrow();
    String row = "  %-" + Math.max(4, width) + "s  %7s  %5s  %s";
    terminal.println(String.format(Locale.ROOT, row, "word", "log10 P", "order", "flags"));
    try (TypingStream stream = client.openStream("")) {
      Map<Integer, Flag> shown = Map.of();
      for (String word : words) {
        stream.append(word);
        FieldView view = stream.await();
        TokenScore score = view.scores().get(view.scores().size() - 1);
        String changes = flagChanges(words, shown, view.flags());
        terminal.println(
            Printable.escape(
                String.format(
                        Locale.ROOT,
                        row,
                        word,
                        Numbers.fixed(score.getLog10Prob(), 2),
                        score.getOov() ? "oov" : score.getOrder(),
                        changes)
                    .stripTrailing()));
        terminal.out().flush();
        shown = view.flags();
      }
    }
  }

  /** Describes the flags that were raised, changed or withdrawn. */
  private static String flagChanges(
      List<String> words, Map<Integer, Flag> before, Map<Integer, Flag> now) {
    StringJoiner changes = new StringJoiner("; ");
    for (int i = 0; i < words.size(); i++) {
      Flag flag = now.get(i);
      if (!Objects.equals(flag, before.get(i))) {
        changes.add(
            flag == null ? words.get(i) + " is fine after all" : describe(words.get(i), flag));
      }
    }
    return changes.toString();
  }

  private static String describe(String word, Flag flag) {
    return FlagText.describe(word, flag.getSuggestionsList(), flag.getConfidence());
  }

  private static void compare(
      Terminal terminal,
      KeygramClient client,
      List<String> words,
      Map<String, LanguageModel> byFormat)
      throws IOException {
    long ngrams = byFormat.values().iterator().next().info().ngramCount();
    TextTable table =
        new TextTable("  format", "n-grams take", "bytes per n-gram", "log10 P", "flags");
    for (Map.Entry<String, LanguageModel> format : byFormat.entrySet()) {
      try (TypingStream stream = client.openStream(format.getKey())) {
        stream.replace(0, 0, words);
        FieldView view = stream.await();
        long bytes = ngramBytes(format.getValue());
        table.add(
            "  " + format.getKey(),
            Numbers.bytes(bytes),
            Numbers.fixed((double) bytes / ngrams, 2),
            Numbers.fixed(view.log10Prob(), 2),
            flagChanges(words, Map.of(), view.flags()));
      }
    }
    table.print(terminal);
  }

  /** Leaves out the parts that are the same in every format, which are most of a small file. */
  private static long ngramBytes(LanguageModel model) {
    return Maps.filterKeys(Models.describe(model).sectionBytes(), name -> name.contains("-gram "))
        .values()
        .stream()
        .mapToLong(Long::longValue)
        .sum();
  }
}

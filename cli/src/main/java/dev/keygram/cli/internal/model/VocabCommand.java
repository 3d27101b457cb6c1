package dev.keygram.cli.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.training.SpellingDictionary;
import dev.keygram.training.VocabularySelector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "List a general model's words and the new words of your texts, without misspellings.",
    sortOptions = false,
    footer = {"", "The list is for --vocab, in `keygram train` and `keygram compile`."})
public final class VocabCommand implements Subcommand {
  @Mixin ComparedTextOptions options = new ComparedTextOptions();

  @Option(
      names = "--dictionary",
      paramLabel = "FILE",
      description =
          "A word list, a Hunspell .dic or an Android .combined. A new word that none lists must be"
              + " in two texts. It may be repeated.")
  List<Path> dictionaries = new ArrayList<>();

  @Option(
      names = "--include",
      paramLabel = "FILE",
      description =
          "Also list every word of this dictionary that has no apostrophe. It may be repeated.")
  List<Path> included = new ArrayList<>();

  @Option(
      names = "--min-count",
      paramLabel = "N",
      description = "How often a new word must occur. Default: 3.")
  @Nullable Long minCount;

  @Override
  public int run(Terminal terminal) throws IOException {
    long start = System.nanoTime();
    OutputTarget target = terminal.output(options.output);
    List<InputSource> texts = options.texts(terminal);
    LanguageModel general = options.openModel(terminal);
    VocabularySelector selector = new VocabularySelector(general);
    Optional.ofNullable(minCount).ifPresent(selector::minCount);
    for (Path file : dictionaries) {
      selector.dictionary(read(file, terminal));
    }
    for (Path file : included) {
      selector.include(read(file, terminal));
    }
    List<String> words;
    try (Progress progress = terminal.progress()) {
      words = selector.listener(progress).select(texts);
    }
    byte[] lines =
        words.stream().map(word -> word + "\n").collect(Collectors.joining()).getBytes(UTF_8);
    Outputs.writeCompressedByName(target, out -> out.write(lines));
    long added =
        words.stream().filter(word -> general.vocabulary().id(word) == Vocabulary.UNKNOWN).count();
    terminal.wrote(
        options.output,
        start,
        Numbers.count(words.size()) + " words, " + Numbers.count(added) + " of them new");
    return 0;
  }

  private SpellingDictionary read(Path file, Terminal terminal) throws IOException {
    InputGuard.checkNotReplacedBy(options.output, file);
    return SpellingDictionary.read(
        InputSource.of(file).withEncoding(options.encoding), terminal.warnings());
  }
}

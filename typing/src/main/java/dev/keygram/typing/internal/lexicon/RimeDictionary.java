package dev.keygram.typing.internal.lexicon;

import com.google.common.collect.Lists;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Compression;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.internal.lexicon.LexiconText.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Rime {@code .dict.yaml} file, and the tables that it imports, by the rules of librime's
 * {@code EntryCollector}. Below the {@link RimeHeader}, tabs part the columns and spaces the
 * syllables of a code. A line that starts with {@code #} is a comment, until one says {@code # no
 * comment}. Like Rime, this passes over a faulty entry, and it warns of each kind.
 */
final class RimeDictionary {
  private final Warnings warnings;
  private final WeightedWords words = new WeightedWords();

  /** The line of each word, in their order. */
  private final List<Line> lines = new ArrayList<>();

  private RimeDictionary(Warnings warnings) {
    this.warnings = warnings;
  }

  static List<LexiconFile.Entry> read(LexiconText text, Warnings warnings) throws IOException {
    RimeDictionary dictionary = new RimeDictionary(warnings);
    RimeHeader header = new RimeHeader(text);
    dictionary.readTable(text, header);
    dictionary.importTables(text.input(), header);
    List<LexiconFile.Entry> entries =
        dictionary.withAllCodes(
            dictionary.words.entries(WeightedWords.Scale.COUNTS, warnings),
            !header.get("encoder").isEmpty());
    Stream.concat(
            header.get("vocabulary").stream(),
            header.get("use_preset_vocabulary").stream()
                .filter(value -> value.text().equalsIgnoreCase("true")))
        .findFirst()
        .ifPresent(
            value ->
                warnings.add(
                    value.line(),
                    "Rime's preset vocabulary is not read, so only this dictionary's own words"
                        + " are offered"));
    return WeightedWords.withoutRepeats(entries);
  }

  private void readTable(LexiconText text, RimeHeader header) throws InputException {
    int textColumn = header.column("text");
    int codeColumn = header.column("code");
    int weightColumn = header.column("weight");
    if (textColumn < 0) {
      throw header.get("columns").get(0).line().error("the columns must include \"text\"");
    }
    boolean comments = true;
    for (int i = header.end(); i < text.size(); i++) {
      Line line = text.line(i);
      if (comments && line.text().startsWith("#")) {
        comments = !line.text().stripTrailing().equals("# no comment");
      } else if (!line.isBlank()) {
        Row row = new Row(line, line.cells());
        add(line, row.cell(textColumn), row.cell(codeColumn), row.cell(weightColumn));
      }
    }
  }

  private void add(Line line, String word, String code, String writtenWeight) {
    if (word.isEmpty()) {
      warnings.add(line, "the entry is skipped, because it has no text");
      return;
    }
    String reading = code.isEmpty() ? "" : Readings.ofKeys(code, line, warnings);
    if (reading == null) {
      return;
    }
    Weight weight = Weight.parse(writtenWeight);
    if (weight == null) {
      warnings.add(line, "the weight is ignored, because it is neither a number nor a percentage");
      weight = Weight.NONE;
    } else if (weight.mayBeThousands() && weight.mark() == ',') {
      weight = weight.asThousands();
    }
    words.add(line, word, reading, weight);
    lines.add(line);
  }

  /** As in Rime, each table has a header of its own, whose imports are not followed. */
  private void importTables(InputSource main, RimeHeader header) throws IOException {
    Set<String> seen = new HashSet<>(Lists.transform(header.get("name"), RimeHeader.Value::text));
    for (RimeHeader.Value table : header.get("import_tables")) {
      if (!seen.add(table.text())) {
        continue;
      }
      String name = table.text() + ".dict.yaml";
      Path file = main.file().isPresent() ? find(main.file().get(), name) : null;
      if (file == null) {
        warnings.add(
            table.line(),
            "the table "
                + Printable.quote(name)
                + " is skipped, because it is not in this file's folder");
        continue;
      }
      LexiconText text =
          LexiconText.read(InputSource.of(file).withEncoding(main.encoding().orElse(null)));
      if (!RimeHeader.starts(text)) {
        throw new InputException(
            file.toString(), "an imported table must start with a header, from --- to ...");
      }
      RimeHeader own = new RimeHeader(text);
      readTable(text, own);
      for (RimeHeader.Value nested : own.get("import_tables")) {
        warnings.add(
            nested.line(), "the import is skipped, as in Rime: only the main file has any");
      }
    }
  }

  /** Looks in and below the folder of a file, and then in that of the file that it links to. */
  private static @Nullable Path find(Path main, String name) throws IOException {
    if (!Files.isRegularFile(main)) {
      return null;
    }
    try {
      Path relative = main.getFileSystem().getPath(name).normalize();
      if (relative.isAbsolute() || relative.startsWith("..")) {
        return null;
      }
      return Stream.of(main, main.toRealPath())
          .flatMap(
              file -> Compression.namesOf(relative.toString()).stream().map(file::resolveSibling))
          .filter(Files::isRegularFile)
          .findFirst()
          .orElse(null);
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** Gives the entries that have no code those of their characters. */
  private List<LexiconFile.Entry> withAllCodes(List<LexiconFile.Entry> entries, boolean byRules) {
    PhraseEncoder encoder = new PhraseEncoder(entries);
    List<LexiconFile.Entry> coded = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      LexiconFile.Entry entry = entries.get(i);
      if (!entry.reading().isEmpty()) {
        coded.add(entry);
      } else if (byRules) {
        warnings.add(
            lines.get(i),
            "the entry is skipped, because it has no code and the encoder's rules are not applied");
      } else if (!coded.addAll(encoder.encode(entry))) {
        warnings.add(
            lines.get(i),
            "the entry is skipped, because it has no code after a tab, and its characters give"
                + " none");
      }
    }
    return coded;
  }
}

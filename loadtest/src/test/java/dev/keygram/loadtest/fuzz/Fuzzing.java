package dev.keygram.loadtest.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.SphinxFiles;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.internal.decode.Lexicon;
import dev.keygram.typing.internal.decode.LexiconFile;
import dev.keygram.typing.internal.spell.Language;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;

/**
 * What Jazzer runs. An input's first byte picks a parser. Whatever follows may give a model or a
 * clear error, and nothing else. Binary formats are too strict for random bytes, so for them the
 * input is a list of changes to a valid file.
 */
public final class Fuzzing {
  static final int TARGETS = 7;
  private static final String ARPA = RandomModels.normalized(new Random(1), 3, 12).toArpa();
  private static final List<BackoffModel> MODELS =
      List.copyOf(Formats.compileAll(withDictionary(TestModels.table(ARPA))).values());
  private static final byte[] SPHINX =
      SphinxFiles.write(RandomModels.large(new Random(1), 10, 30), 0);
  private static final String TEXT = "w1 w2 W3, wx w1 w4 w5 w6. w2";

  private Fuzzing() {}

  private static NgramTrie withDictionary(NgramTrie table) {
    return table.withDictionary(ValidWords.of(List.of("one", "two"), table.vocabulary()));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    byte[] rest = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
    try {
      switch (input.length == 0 ? 0 : Math.floorMod(input[0], TARGETS)) {
        case 0 -> compile(rest);
        case 1 -> compile(change(ARPA.getBytes(UTF_8), rest));
        case 2 -> compile(change(SPHINX, rest));
        case 3 -> openChanged(rest);
        case 4 ->
            new Lexicon(LexiconFile.read(lines(rest)), MODELS.get(0))
                .lattice(new String(rest, 0, Math.min(40, rest.length), UTF_8));
        case 5 -> Language.read(lines(rest));
        default -> StreamFuzzing.run(ByteBuffer.wrap(rest));
      }
    } catch (InputException e) {
      if (!e.getMessage().startsWith("model")) {
        throw new AssertionError("the error names no place", e);
      }
    }
  }

  private static LineReader lines(byte[] bytes) throws IOException {
    return new LineReader(TestModels.source(bytes), null);
  }

  /** Each three bytes set one byte, counted from the start or from the end. */
  private static byte[] change(byte[] valid, byte[] changes) {
    byte[] bytes = valid.clone();
    for (ByteBuffer next = ByteBuffer.wrap(changes); next.remaining() >= 3 && bytes.length > 0; ) {
      bytes[Math.floorMod(next.getShort(), bytes.length)] = next.get();
    }
    return bytes;
  }

  private static void compile(byte[] bytes) throws IOException {
    NgramTrie table = ModelLoader.PLAIN.readTable(TestModels.source(bytes));
    use(
        BackoffModel.compile(
            table,
            Formats.all().get(Math.floorMod(Arrays.hashCode(bytes), Formats.all().size())),
            FormatOptions.NONE));
  }

  /** Changes one part of a file and makes its checksums right again, as a faulty writer would. */
  private static void openChanged(byte[] input) throws IOException {
    if (input.length < 2) {
      return;
    }
    ModelFile valid = MODELS.get(Math.floorMod(input[0], MODELS.size())).file();
    int part = Math.floorMod(input[1], valid.properties().size() + valid.sections().size() + 1);
    byte[] changes = Arrays.copyOfRange(input, 2, input.length);
    ModelFile file = new ModelFile(valid.format(), valid.formatVersion());
    for (Map.Entry<String, String> property : valid.properties().entrySet()) {
      file.setProperty(
          property.getKey(), part-- == 0 ? new String(changes, UTF_8) : property.getValue());
    }
    for (Map.Entry<String, Bytes> section : valid.sections().entrySet()) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      section.getValue().writeTo(out);
      byte[] bytes =
          part-- == 0
              ? change(
                  Arrays.copyOf(
                      out.toByteArray(), changes.length % 3 == 2 ? out.size() / 2 : out.size()),
                  changes)
              : out.toByteArray();
      file.addSection(
          section.getKey(),
          Bytes.read(new ByteArrayInputStream(bytes), bytes.length, new CRC32C()));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Container.write(file, out);
    use(
        ModelLoader.PLAIN.verify(
            TestModels.source(part == 0 ? change(out.toByteArray(), changes) : out.toByteArray())));
  }

  private static void use(LanguageModel model) {
    TextScorer scorer = TextScorer.of(model);
    scorer.scoreText(TEXT, TypingOptions.SENTENCE.withFlags(0));
    scorer.newField(TypingOptions.SENTENCE).at(0, 0).predict("", 3);
  }
}

package dev.keygram.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.Container;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.forms.FormTableBuilder;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.formats.spi.model.WrittenForms;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Named;

/**
 * Makes models from a fuzzer's bytes. Any bytes may give a model or an error that names its place,
 * and nothing else. Binary formats are too strict for random bytes, so for them the bytes are a
 * list of changes to a valid file.
 */
public final class FuzzedModels {
  /**
   * The targets are 0 for the bytes as a whole file, and 1, 2 and 3 for changes to an ARPA, a
   * Sphinx and a {@code .kgm} file.
   */
  public static final int TARGETS = 4;

  private static final int CHANGED_KGM = 3;
  private static final String ARPA = RandomModels.normalized(new Random(1), 3, 12).toArpa();
  private static final List<BackoffModel> MODELS =
      List.copyOf(Formats.compileAll(withSpellings(NgramTrie.of(TestModels.table(ARPA)))).values());
  private static final byte[] SPHINX =
      SphinxFiles.write(RandomModels.large(new Random(1), 10, 30), 0);

  private FuzzedModels() {}

  private static NgramTrie withSpellings(NgramTrie table) {
    FormTableBuilder forms = new FormTableBuilder(table.vocabulary());
    int word = table.vocabulary().id("w1");
    forms.put(Vocabulary.UNKNOWN, word, List.of(new WrittenForms.Form("w1", 0.9f)));
    forms.put(table.vocabulary().id("w2"), word, List.of(new WrittenForms.Form("W1", 0.8f)));
    return table
        .withDictionary(ValidWords.of(List.of("one", "two"), table.vocabulary()))
        .withForms(forms.build());
  }

  /** Returns a small, sound model of the words "w0" to "w11". */
  public static LanguageModel unchanged() {
    return MODELS.get(0);
  }

  /** Returns the model that some bytes give for a target, or nothing if the reader refuses them. */
  public static Optional<LanguageModel> open(int target, byte[] bytes) throws IOException {
    try {
      return switch (target) {
        case 0 -> Optional.of(compile(bytes));
        case 1 -> Optional.of(compile(change(ARPA.getBytes(UTF_8), bytes)));
        case 2 -> Optional.of(compile(change(SPHINX, bytes)));
        case CHANGED_KGM -> openChanged(bytes);
        default -> throw new IllegalArgumentException("there is no target " + target);
      };
    } catch (InputException e) {
      assertNamesItsPlace(e);
      return Optional.empty();
    }
  }

  /** Fails unless an error starts with "model", which is the name of every fuzzed input. */
  public static void assertNamesItsPlace(InputException error) {
    if (!error.getMessage().startsWith("model")) {
      throw new AssertionError("the error names no place", error);
    }
  }

  /**
   * Returns short random inputs whose first byte is the target. The property {@code keygram.tries}
   * sets how many.
   */
  public static List<byte[]> randomInputs(int target) {
    Random random = new Random(target);
    List<byte[]> inputs = new ArrayList<>();
    for (int i = 0; i < Integer.getInteger("keygram.tries", 400); i++) {
      byte[] input = new byte[1 + random.nextInt(12)];
      random.nextBytes(input);
      input[0] = (byte) target;
      inputs.add(input);
    }
    return inputs;
  }

  /**
   * Returns the inputs with which fuzzing has found a bug. Each is a target, and then changes that
   * make a faulty file with good checksums.
   */
  public static List<Named<byte[]>> regressions() {
    return List.of(
        regression("a Huffman code with a gap", "7d77683b"),
        regression("more buckets than their index has", "22111311223022b56179"),
        regression("a bucket that ends past its stream", "0ab75c6461ffffff"),
        regression("a bucket that starts past its stream", "faf3daf351011f04f3"),
        regression("more cells than their filter has", "fec9383232302032203034"),
        regression("a negative number of probes", "bdf4000f83"),
        regression("more successors than words", "5746fd20ccb87538ee"),
        regression("a block that ends before it starts", "0c7720e08e773477"));
  }

  private static Named<byte[]> regression(String fault, String changes) {
    return Named.of(fault, HexFormat.of().parseHex("0" + CHANGED_KGM + changes));
  }

  private static SourceStream stream(byte[] bytes) throws IOException {
    return SourceStream.of("model", new ByteArrayInputStream(bytes), bytes.length);
  }

  /** Each three bytes set one byte, counted from the start or from the end. */
  private static byte[] change(byte[] valid, byte[] changes) {
    byte[] bytes = valid.clone();
    for (ByteBuffer next = ByteBuffer.wrap(changes); next.remaining() >= 3 && bytes.length > 0; ) {
      bytes[Math.floorMod(next.getShort(), bytes.length)] = next.get();
    }
    return bytes;
  }

  private static LanguageModel compile(byte[] bytes) throws IOException {
    String format =
        Models.formats().get(Math.floorMod(Arrays.hashCode(bytes), Models.formats().size()));
    return new ModelCompiler(format).compile(ModelLoader.PLAIN.readTable(stream(bytes)));
  }

  /** Changes one part of a file and makes its checksums right again, as a faulty writer would. */
  private static Optional<LanguageModel> openChanged(byte[] input) throws IOException {
    if (input.length < 2) {
      return Optional.empty();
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
    return Optional.of(
        ModelLoader.PLAIN.verify(
            stream(part == 0 ? change(out.toByteArray(), changes) : out.toByteArray())));
  }
}

package dev.keygram.formats.spi.network;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.NetworkVocabulary.Token;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A feed-forward network that says how well a word fits between the {@link #SIDE} tokens on each
 * side of it, punctuation included. Unlike n-grams, it judges word sequences that it never saw, by
 * those of similar words. It has a vocabulary of its own, so it stays valid when its model is
 * pruned or mixed. It is immutable.
 *
 * <p>A token's vector is the sum of its {@link NetworkVocabulary rows} of the embeddings. The input
 * is the vectors of the tokens before the word, nearest first, and then those of the tokens after
 * it, nearest first. The {@link Layers} turn that into one vector, whose dot product with a word's
 * vector, without any capital, is {@code ln P(word | context) - ln P(word)}.
 *
 * <p>Its bytes are little-endian. Each matrix is a {@link QuantizedMatrix}.
 *
 * <pre>
 * matrix  the embeddings: six fixed rows, and then one for each key
 * matrix  the hidden layer
 * matrix  the output layer
 * UTF-8   each key and a line feed, up to the end
 * </pre>
 */
public final class ContextNetwork {
  /** The number of tokens that it sees on each side. */
  public static final int SIDE = 2;

  private static final double LN_10 = Math.log(10);

  /** A vocabulary whose model may have a network. */
  public interface Source {
    /** Returns the network, or null. */
    @Nullable ContextNetwork contextNetwork();
  }

  private final QuantizedMatrix embeddings;
  private final QuantizedMatrix hidden;
  private final QuantizedMatrix output;
  private final byte[] keys;

  // Only flags need these, so opening a model does not wait for them.
  private final Supplier<NetworkVocabulary> vocabulary;
  private final Supplier<Layers> layers;

  private ContextNetwork(
      QuantizedMatrix embeddings, QuantizedMatrix hidden, QuantizedMatrix output, byte[] keys) {
    int keyCount = 0;
    for (byte b : keys) {
      keyCount += b == '\n' ? 1 : 0;
    }
    checkArgument(
        embeddings.rows() == NetworkVocabulary.rowsFor(keyCount)
            && hidden.rows() == 2L * SIDE * embeddings.columns() + 1
            && output.rows() == hidden.columns() + 1
            && output.columns() == embeddings.columns(),
        "the parts of its context network do not fit together");
    this.embeddings = embeddings;
    this.hidden = hidden;
    this.output = output;
    this.keys = keys;
    int count = keyCount;
    vocabulary =
        Suppliers.memoize(
            () ->
                new NetworkVocabulary(
                    Splitter.on('\n').splitToList(new String(keys, UTF_8)).subList(0, count)));
    layers = Suppliers.memoize(() -> new Layers(hidden.toFloats(), output.toFloats()));
  }

  /** Quantizes the weights that training found. */
  public static ContextNetwork of(
      NetworkVocabulary vocabulary, float[][] embeddings, Layers layers) {
    return new ContextNetwork(
        QuantizedMatrix.of(embeddings),
        QuantizedMatrix.of(layers.hidden()),
        QuantizedMatrix.of(layers.output()),
        vocabulary.keys().stream()
            .map(key -> key + "\n")
            .collect(Collectors.joining())
            .getBytes(UTF_8));
  }

  /** Returns the network of the model that a vocabulary belongs to, or null if it has none. */
  public static @Nullable ContextNetwork of(Vocabulary vocabulary) {
    return vocabulary instanceof Source source ? source.contextNetwork() : null;
  }

  /**
   * Returns the network of a mix: that of the heaviest model that has one, or null. Networks can't
   * be mixed.
   */
  public static @Nullable ContextNetwork ofHeaviest(
      List<? extends Vocabulary> parts, List<Double> weights) {
    return IntStream.range(0, parts.size())
        .boxed()
        .filter(part -> of(parts.get(part)) != null)
        .max(Comparator.comparing(weights::get))
        .map(part -> of(parts.get(part)))
        .orElse(null);
  }

  /**
   * Reads what {@link #toBytes} gave.
   *
   * @throws IllegalArgumentException if the bytes are no network
   */
  public static ContextNetwork read(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    QuantizedMatrix embeddings = QuantizedMatrix.read(in);
    QuantizedMatrix hidden = QuantizedMatrix.read(in);
    QuantizedMatrix output = QuantizedMatrix.read(in);
    return new ContextNetwork(
        embeddings, hidden, output, Arrays.copyOfRange(bytes, in.position(), bytes.length));
  }

  public byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(sizeBytes()).order(ByteOrder.LITTLE_ENDIAN);
    embeddings.write(out);
    hidden.write(out);
    output.write(out);
    return out.put(keys).array();
  }

  /** Returns the length of {@link #toBytes}. */
  public int sizeBytes() {
    return embeddings.bytes() + hidden.bytes() + output.bytes() + keys.length;
  }

  public NetworkVocabulary vocabulary() {
    return vocabulary.get();
  }

  /** Builds now what the first use would have to wait for. */
  public void prepare() {
    requireNonNull(vocabulary.get());
    requireNonNull(layers.get());
  }

  /**
   * Returns the vector that stands for a context, for {@link #log10Gain}.
   *
   * @param context {@link #SIDE} tokens before a word and as many after it, each side nearest first
   */
  public float[] encode(List<Token> context) {
    checkArgument(context.size() == 2 * SIDE, "a context has %s tokens", 2 * SIDE);
    int width = embeddings.columns();
    float[] input = new float[context.size() * width];
    for (int place = 0; place < context.size(); place++) {
      Token token = context.get(place);
      embeddings.addRow(token.word(), input, place * width);
      embeddings.addRow(token.ending(), input, place * width);
      if (token.capital()) {
        embeddings.addRow(NetworkVocabulary.CAPITAL, input, place * width);
      }
    }
    float[] encoded = new float[width];
    layers.get().apply(input, new float[hidden.columns()], encoded);
    return encoded;
  }

  /** Returns how much likelier, in log10, an {@link #encode encoded} context makes a word. */
  public double log10Gain(float[] context, Token word) {
    return (embeddings.dot(word.word(), context) + embeddings.dot(word.ending(), context)) / LN_10;
  }
}

package dev.keygram.loadtest.bench;

import java.io.IOException;
import java.util.List;

/** Something that a {@link Benchmark} can time: one of our models, or a peer's. */
public interface Contender {
  /**
   * What it is.
   *
   * @param model the name of the model that it was made from
   * @param sourceNgrams the n-grams of that model, even if this format dropped some
   * @param meanError its {@link Fidelity error} from that model, or NaN if there is none to compare
   */
  record Facts(String model, String format, long sizeBytes, long sourceNgrams, double meanError) {
    public double bytesPerNgram() {
      return (double) sizeBytes / sourceNgrams;
    }
  }

  /**
   * One pass over the text.
   *
   * @param log10Prob the total of the known words, or NaN if it is not known
   * @param hitRate the cache's, or NaN if there is none
   */
  record Lap(double nsPerToken, double log10Prob, double hitRate) {}

  Facts facts();

  List<Mode> modes();

  Lap run(Mode mode) throws IOException, InterruptedException;
}

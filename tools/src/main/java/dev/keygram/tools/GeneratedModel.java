package dev.keygram.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Writes a random trigram model as ARPA, for measuring at any scale. It runs from its source file,
 * with three arguments: the words, the bigrams a word and the trigrams a bigram.
 */
public final class GeneratedModel {
  private GeneratedModel() {}

  public static void main(String[] args) throws IOException {
    int words = Integer.parseInt(args[0]);
    int bigrams = Integer.parseInt(args[1]);
    int trigrams = Math.min(bigrams, Integer.parseInt(args[2]));
    SplittableRandom random = new SplittableRandom(1);
    int stride = words / bigrams;
    int[][] next = new int[words][bigrams];
    for (int[] successors : next) {
      Arrays.setAll(successors, i -> i * stride + random.nextInt(stride));
    }
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16)) {
      out.write(
          "\\data\\\nngram 1="
              + words
              + "\nngram 2="
              + (long) words * bigrams
              + "\nngram 3="
              + (long) words * bigrams * trigrams
              + "\n\\1-grams:\n");
      for (int first = 0; first < words; first++) {
        out.write(value(random, 5) + " w" + first + " " + value(random, 0) + "\n");
      }
      out.write("\\2-grams:\n");
      for (int first = 0; first < words; first++) {
        for (int second : next[first]) {
          out.write(
              value(random, 2) + " w" + first + " w" + second + " " + value(random, 0) + "\n");
        }
      }
      out.write("\\3-grams:\n");
      for (int first = 0; first < words; first++) {
        for (int second : next[first]) {
          for (int i = 0; i < trigrams; i++) {
            out.write(
                value(random, 1) + " w" + first + " w" + second + " w" + next[second][i] + "\n");
          }
        }
      }
      out.write("\\end\\\n");
    }
  }

  private static String value(SplittableRandom random, int whole) {
    return "-" + whole + "." + random.nextInt(1000, 10_000);
  }
}

package dev.keygram.formats.testing;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Textbook back-off over a map of word lists. It shares no code with the product. */
public final class ReferenceModel {
  /** An n-gram's log10 values. */
  public record Values(double prob, double backoff) {}

  private static final Values NO_UNKNOWN = new Values(-100, 0);

  private final int order;
  private final Map<List<String>, Values> ngrams = new LinkedHashMap<>();

  public ReferenceModel(int order) {
    this.order = order;
  }

  /** Reads ARPA text that has no quirks. */
  public static ReferenceModel parse(String arpa) {
    ReferenceModel model =
        new ReferenceModel((int) arpa.lines().filter(line -> line.endsWith("-grams:")).count());
    arpa.lines()
        .filter(line -> line.contains("\t"))
        .forEach(
            line -> {
              String[] fields = line.replace("-inf", "-Infinity").split("\t", -1);
              model.put(
                  List.of(fields[1].split(" ", -1)),
                  Double.parseDouble(fields[0]),
                  fields.length > 2 ? Double.parseDouble(fields[2]) : 0);
            });
    return model;
  }

  public int order() {
    return order;
  }

  public Map<List<String>, Values> ngrams() {
    return ngrams;
  }

  public void put(List<String> ngram, double prob, double backoff) {
    ngrams.put(List.copyOf(ngram), new Values(prob, backoff));
  }

  public List<String> words() {
    return ngrams.keySet().stream()
        .filter(ngram -> ngram.size() == 1)
        .map(ngram -> ngram.get(0))
        .toList();
  }

  public static List<String> append(List<String> words, String word) {
    return Stream.concat(words.stream(), Stream.of(word)).toList();
  }

  /** Returns the log10 probability of a text's last word. */
  public double log10Prob(List<String> text) {
    List<String> ngram = lastWords(text);
    Values stored = ngrams.get(ngram);
    if (stored != null || ngram.size() == 1) {
      return requireNonNullElse(stored, NO_UNKNOWN).prob();
    }
    return ngrams.getOrDefault(ngram.subList(0, ngram.size() - 1), NO_UNKNOWN).backoff()
        + log10Prob(ngram.subList(1, ngram.size()));
  }

  /** Returns the length of the longest stored n-gram that ends a text. */
  public int matchedOrder(List<String> text) {
    List<String> ngram = lastWords(text);
    return ngram.size() == 1 || ngrams.containsKey(ngram)
        ? ngram.size()
        : matchedOrder(ngram.subList(1, ngram.size()));
  }

  private List<String> lastWords(List<String> text) {
    return text.subList(Math.max(0, text.size() - order), text.size()).stream()
        .map(word -> ngrams.containsKey(List.of(word)) ? word : "<unk>")
        .toList();
  }

  /** Returns the sum of every word's probability after a context. */
  public double total(List<String> context) {
    return words().stream()
        .mapToDouble(word -> Math.pow(10, log10Prob(append(context, word))))
        .sum();
  }

  /** Sets a context's back-off so that it sums to one, by summing over the whole vocabulary. */
  public void normalize(List<String> context) {
    double stored = 0;
    double backedOff = 0;
    for (String word : words()) {
      List<String> ngram = append(context, word);
      if (ngrams.containsKey(ngram)) {
        stored += Math.pow(10, log10Prob(ngram));
      } else {
        backedOff += Math.pow(10, log10Prob(ngram.subList(1, ngram.size())));
      }
    }
    put(context, ngrams.get(context).prob(), Math.log10((1 - stored) / backedOff));
  }

  public String toArpa() {
    StringBuilder header = new StringBuilder("\\data\\\n");
    StringBuilder body = new StringBuilder();
    for (int n = 1; n <= order; n++) {
      body.append("\n\\").append(n).append("-grams:\n");
      int count = 0;
      for (Map.Entry<List<String>, Values> entry : ngrams.entrySet()) {
        if (entry.getKey().size() == n) {
          count++;
          body.append(entry.getValue().prob())
              .append('\t')
              .append(String.join(" ", entry.getKey()));
          body.append(entry.getValue().backoff() == 0 ? "" : "\t" + entry.getValue().backoff())
              .append('\n');
        }
      }
      header.append("ngram ").append(n).append('=').append(count).append('\n');
    }
    return header + body.toString().replace("-Infinity", "-inf") + "\n\\end\\\n";
  }
}

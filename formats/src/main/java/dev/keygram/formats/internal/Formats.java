package dev.keygram.formats.internal;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.bloom.BloomFormat;
import dev.keygram.formats.internal.bloomier.BloomierFormat;
import dev.keygram.formats.internal.exact.ExactFormat;
import dev.keygram.formats.internal.hashtbo.HashTboFormat;
import dev.keygram.formats.internal.succinct.SuccinctFormat;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.tree.TreeFormat;
import dev.keygram.formats.spi.io.Printable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Every format that this version writes and reads. */
public final class Formats {
  /** The name of the format to use unless one is chosen. It gives the best model for its size. */
  public static final String DEFAULT = "succinct";

  private static final List<Format> ALL =
      List.of(
          new ExactFormat(),
          TreeFormat.zipTbo(),
          new HashTboFormat(),
          TreeFormat.absolute(),
          TreeFormat.differences(),
          new BloomFormat(),
          new BloomierFormat(),
          new SuccinctFormat());

  private Formats() {}

  public static List<Format> all() {
    return ALL;
  }

  public static Optional<Format> find(String name) {
    for (Format format : ALL) {
      if (format.name().equals(name)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** Returns the format of this name, or throws an exception that lists the names. */
  public static Format named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no format "
                        + Printable.quote(name)
                        + "; choose one of "
                        + ALL.stream().map(Format::name).collect(Collectors.joining(", "))));
  }

  /** Returns a table in every format at default settings, by the formats' names. */
  public static Map<String, BackoffModel> compileAll(NgramTrie table) {
    Map<String, BackoffModel> models = new LinkedHashMap<>();
    ALL.parallelStream()
        .map(format -> BackoffModel.compile(table, format, FormatOptions.NONE))
        .forEachOrdered(model -> models.put(model.info().format(), model));
    return models;
  }
}

package dev.keygram.training.internal.dictionary;

import com.google.common.base.Ascii;
import dev.keygram.formats.spi.io.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the {@code .aff} file that goes with a Hunspell {@code .dic} file. */
final class AffixLocator {
  private AffixLocator() {}

  /**
   * Looks beside a file, and then beside the file that it is a link to. Either may be compressed.
   */
  static Optional<Path> find(Path dic) {
    return beside(dic).or(() -> target(dic).flatMap(AffixLocator::beside));
  }

  private static Optional<Path> target(Path link) {
    try {
      return Optional.of(link.toRealPath());
    } catch (IOException e) {
      // A pipe has no real path, and nothing beside it.
      return Optional.empty();
    }
  }

  private static Optional<Path> beside(Path dic) {
    String name = expectedName(dic);
    return Stream.of(name, baseName(dic) + ".AFF")
        .flatMap(aff -> Compression.namesOf(aff).stream().map(dic::resolveSibling))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Returns "fr.aff" for "fr.dic" or "fr.dic.gz". */
  static String expectedName(Path dic) {
    return baseName(dic) + ".aff";
  }

  static boolean isNamedDic(Path file) {
    return Ascii.toLowerCase(unpackedName(file)).endsWith(".dic");
  }

  private static String baseName(Path file) {
    String name = unpackedName(file);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  private static String unpackedName(Path file) {
    String name = String.valueOf(file.getFileName());
    // The ending may be in any case, and the rest keeps its own.
    return name.substring(0, Compression.withoutEnding(Ascii.toLowerCase(name)).length());
  }
}

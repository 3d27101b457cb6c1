package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An argument of the form {@code MODEL=WEIGHT}, or a bare {@code MODEL}.
 *
 * @param weight a number above 0, or null if the argument has none
 */
record WeightedFile(Path file, @Nullable Double weight) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /**
   * Splits an argument at its last "=". A path may have that sign too, so an argument that names a
   * file is taken whole, unless it is also another file's name and a number.
   */
  static WeightedFile parse(String argument) {
    int sign = argument.lastIndexOf('=');
    if (sign < 0) {
      return new WeightedFile(Path.of(argument), null);
    }
    String name = argument.substring(0, sign);
    String text = argument.substring(sign + 1);
    boolean isNumber = NUMBER.matcher(text).matches();
    if (Files.exists(Path.of(argument)) && !(isNumber && Files.isRegularFile(Path.of(name)))) {
      return new WeightedFile(Path.of(argument), null);
    }
    checkArgument(!name.isEmpty(), "%s names no model; write MODEL=WEIGHT", argument);
    checkArgument(
        isNumber,
        "%s is neither a file nor MODEL=WEIGHT with a number as the weight, such as 0.3",
        argument);
    double weight = Double.parseDouble(text);
    checkArgument(
        weight > 0 && Double.isFinite(weight),
        "the weight of %s must be a number above 0%s",
        name,
        weight == 0 ? "; to give a model none, leave it out" : "");
    return new WeightedFile(Path.of(name), weight);
  }
}

package dev.keygram.cli.internal.model;

import dev.keygram.locales.spi.LocaleTags;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option that gives a model its language. */
final class LocaleOption {
  @Option(
      names = "--locale",
      paramLabel = "TAG",
      converter = Tag.class,
      description =
          "The language, as a BCP 47 tag such as fr or pt-BR. The model keeps it, and fits text to"
              + " its words by that language's rules.")
  @Nullable Locale locale;

  static final class Tag implements ITypeConverter<Locale> {
    @Override
    public Locale convert(String tag) {
      try {
        return LocaleTags.check(LocaleTags.parse(tag));
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}

package dev.keygram.cli.internal.serve;

import dev.keygram.cli.internal.options.Converters;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.server.KeygramServer;
import dev.keygram.server.Limit;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command one option for each of the server's limits. */
final class LimitOptions {
  private LimitOptions() {}

  static void addTo(CommandSpec command) {
    for (Limit limit : Limit.values()) {
      boolean bytes = limit.key().endsWith("bytes");
      OptionSpec.Builder option =
          OptionSpec.builder("--" + limit.key())
              .paramLabel(bytes ? "SIZE" : "N")
              .type(Long.class)
              .description(
                  "The most "
                      + limit.counted()
                      + ". Default: "
                      + (bytes ? Numbers.bytes(limit.defaultValue()) : limit.defaultValue())
                      + ".");
      command.addOption((bytes ? option.converters(new Converters.Size()) : option).build());
    }
  }

  static void apply(CommandSpec command, KeygramServer.Builder server) {
    for (Limit limit : Limit.values()) {
      Long value = command.findOption("--" + limit.key()).getValue();
      if (value != null) {
        server.limit(limit, value);
      }
    }
  }
}

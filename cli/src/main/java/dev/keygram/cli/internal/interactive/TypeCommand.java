package dev.keygram.cli.internal.interactive;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.ConfidenceOption;
import dev.keygram.cli.internal.options.ConnectOptions;
import dev.keygram.cli.internal.options.ModelOptions;
import dev.keygram.client.KeygramClient;
import dev.keygram.client.TypingStream;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Open;
import dev.keygram.v1.ScoreOptions;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import org.jline.terminal.TerminalBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Type in a pad, with live flags and predictions from a stream.",
    sortOptions = false,
    footer = {"", "Without --server it starts one of its own. When you quit, it prints the text."})
public final class TypeCommand implements Subcommand {
  @Mixin ConfidenceOption confidence = new ConfidenceOption();

  @Mixin ModelOptions model = new ModelOptions();
  @Mixin ConnectOptions connect = new ConnectOptions();

  @Override
  public int run(Terminal terminal) throws IOException {

    try (org.jline.terminal.Terminal screen =
        TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).build()) {
      if (screen.getType().startsWith(org.jline.terminal.Terminal.TYPE_DUMB)) {
        throw new IOException(
            "the pad needs a terminal; for a file or a pipe, use `keygram check` or `keygram"
                + " predict`");
      }
      if (connect.isRemote()) {
        type(terminal, screen, connect.client(), model.name(), model.remoteOptions());
      } else {
        checkArgument(
            !model.isMix(), "in the pad, --mix names a server's models, so it needs --server");
        KeygramServer.Builder builder =
            KeygramServer.builder().port(0).addModel("pad", model.open(terminal));
        Path language = model.languageFiles().language();
        try (KeygramServer server =
            (language == null ? builder : builder.language("", language)).start()) {
          type(
              terminal,
              screen,
              KeygramClient.builder(server.address()),
              "",
              ScoreOptions.getDefaultInstance());
        }
      }
    }
    return 0;
  }

  private void type(
      Terminal terminal,
      org.jline.terminal.Terminal screen,
      KeygramClient.Builder builder,
      String name,
      ScoreOptions options)
      throws IOException {
    ScoreOptions.Builder asked =
        options.toBuilder().setNormalize(true).setFlags(true).setOmitSentenceEnd(true);
    Double least = confidence.get();
    Open open =
        Open.newBuilder()
            .setModel(name)
            .setOptions(least == null ? asked : asked.setMinConfidence(least.floatValue()))
            .build();
    try (KeygramClient client = builder.build();
        TypingStream stream = client.openStream(open)) {
      stream.await();
      Pad pad = new Pad(stream);
      try {
        new PadScreen(screen, pad).run();
      } finally {
        terminal.println(Printable.escape(pad.text()));
      }
    } catch (StatusRuntimeException | CompletionException e) {
      throw connect.explain(e);
    }
  }
}

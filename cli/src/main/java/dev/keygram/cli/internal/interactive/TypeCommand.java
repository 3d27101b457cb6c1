package dev.keygram.cli.internal.interactive;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.AllowBlockedOption;
import dev.keygram.cli.internal.options.ConfidenceOption;
import dev.keygram.cli.internal.options.ConnectOptions;
import dev.keygram.cli.internal.options.HistoryFile;
import dev.keygram.cli.internal.options.KeyboardOptions;
import dev.keygram.cli.internal.options.ModelOptions;
import dev.keygram.cli.internal.options.UserWordsOption;
import dev.keygram.client.KeyboardSession;
import dev.keygram.client.KeygramClient;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.history.TypingHistory;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Open;
import dev.keygram.v1.ScoreOptions;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Type in a pad, with autocorrect, suggestions and flags from a stream.",
    sortOptions = false,
    footer = {
      "",
      "A space corrects the word before it, and Backspace right after that takes the correction"
          + " back for good. Without --server it starts one of its own. When you quit, it prints"
          + " the text."
    })
public final class TypeCommand implements Subcommand {
  private static final int SUGGESTIONS = 3;

  @Mixin ConfidenceOption confidence = new ConfidenceOption();

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description =
          "Keep the words and the undone corrections that it learns in this file. Default: forget"
              + " them.")
  @Nullable Path historyFile;

  @Mixin KeyboardOptions keyboard = new KeyboardOptions();
  @Mixin UserWordsOption userWords = new UserWordsOption();
  @Mixin AllowBlockedOption allowBlocked = new AllowBlockedOption();
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin ConnectOptions connect = new ConnectOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    Open open = open();
    TypingHistory history =
        historyFile == null ? new TypingHistory() : HistoryFile.readOrStart(historyFile);
    try (org.jline.terminal.Terminal screen =
        TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).build()) {
      if (screen.getType().startsWith(org.jline.terminal.Terminal.TYPE_DUMB)) {
        throw new IOException(
            "the pad needs a terminal; for a file or a pipe, use `keygram suggest` or `keygram"
                + " check`");
      }
      try (KeygramServer own = connect.isRemote() ? null : startServer(terminal);
          KeygramClient client =
              (own == null ? connect.client() : KeygramClient.builder(own.address())).build()) {
        typeAndSave(terminal, screen, client.openKeyboard(open, history, SUGGESTIONS), history);
      } catch (StatusRuntimeException | CompletionException e) {
        throw connect.explain(e);
      }
    }
    return 0;
  }

  private Open open() throws IOException {
    checkArgument(
        connect.isRemote() || !model.isMix(),
        "in the pad, --mix names a server's models, so it needs --server");
    ScoreOptions.Builder options =
        (connect.isRemote() ? model.remoteOptions().toBuilder() : ScoreOptions.newBuilder())
            .setFlags(true)
            .setOmitSentenceEnd(true)
            .addAllUserWords(userWords.read(model.encoding()))
            .setOfferBlockedWords(allowBlocked.get());
    Double least = confidence.get();
    return Open.newBuilder()
        .setModel(connect.isRemote() ? model.name() : "")
        .setOptions(least == null ? options : options.setMinConfidence(least.floatValue()))
        .setKeyboard(keyboard.read(model.encoding()).toMessage())
        .build();
  }

  private KeygramServer startServer(Terminal terminal) throws IOException {
    KeygramServer.Builder server =
        KeygramServer.builder().port(0).addModel("pad", model.open(terminal));
    Optional.ofNullable(model.encoding()).ifPresent(server::encoding);
    Optional.ofNullable(model.languageFiles().language())
        .ifPresent(file -> server.language("", file));
    model.languageFiles().blocked().read(model.encoding()).ifPresent(server::blockedWords);
    return server.start();
  }

  /** Runs the pad. Its text and its history are kept even if the server fails. */
  private void typeAndSave(
      Terminal terminal,
      org.jline.terminal.Terminal screen,
      KeyboardSession session,
      TypingHistory history)
      throws IOException {
    Pad pad = new Pad(session);
    try (HistorySaver unused =
            historyFile == null ? null : new HistorySaver(historyFile, history, terminal);
        session) {
      new PadScreen(screen, pad).run();
    } finally {
      terminal.println(Printable.escape(pad.text()));
    }
  }
}

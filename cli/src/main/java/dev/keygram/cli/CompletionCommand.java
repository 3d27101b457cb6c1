package dev.keygram.cli;

import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(description = "Print a completion script for bash or zsh: source <(keygram completion)")
final class CompletionCommand implements Subcommand {
  @Override
  public int run(Terminal terminal) throws IOException {
    terminal.out().write(picocli.AutoComplete.bash("keygram", Main.wholeCommandLine()));
    return 0;
  }
}

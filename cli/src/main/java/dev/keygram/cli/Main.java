package dev.keygram.cli;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Maps;
import dev.keygram.cli.internal.console.Failures;
import dev.keygram.cli.internal.console.LibraryLog;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.interactive.DemoCommand;
import dev.keygram.cli.internal.interactive.TypeCommand;
import dev.keygram.cli.internal.measure.BenchCommand;
import dev.keygram.cli.internal.measure.CompareCommand;
import dev.keygram.cli.internal.measure.EvalCommand;
import dev.keygram.cli.internal.measure.FitCommand;
import dev.keygram.cli.internal.measure.LoadTestCommand;
import dev.keygram.cli.internal.model.BalanceCommand;
import dev.keygram.cli.internal.model.CompileCommand;
import dev.keygram.cli.internal.model.ExportCommand;
import dev.keygram.cli.internal.model.InfoCommand;
import dev.keygram.cli.internal.model.MixCommand;
import dev.keygram.cli.internal.model.PruneCommand;
import dev.keygram.cli.internal.model.TrainCommand;
import dev.keygram.cli.internal.model.VerifyCommand;
import dev.keygram.cli.internal.model.VocabCommand;
import dev.keygram.cli.internal.options.Starter;
import dev.keygram.cli.internal.serve.ModelsCommand;
import dev.keygram.cli.internal.serve.ServeCommand;
import dev.keygram.cli.internal.text.CheckCommand;
import dev.keygram.cli.internal.text.ConvertCommand;
import dev.keygram.cli.internal.text.PredictCommand;
import dev.keygram.cli.internal.text.ScoreCommand;
import dev.keygram.cli.internal.text.SuggestCommand;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Lists the subcommands, parses the command line and runs one. */
@Command(
    name = "keygram",
    description = "Scores and checks text with compressed n-gram models, here or over gRPC.",
    footer = {"", "Start with `keygram demo`. `keygram COMMAND --help` describes a command."},
    versionProvider = Main.Version.class)
public final class Main {

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    LibraryLog.install();
    // Otherwise picocli looks for Groovy, which makes the JVM open every jar.
    System.setProperty("picocli.disable.closures", "true");
    String line = String.join(" ", args);
    if (line.startsWith("check") && !line.contains("--model") && !line.contains("--server")) {
      Starter.prepareSpeller();
    }
    System.exit(run(Terminal.system(), args));
  }

  /** Returns the parser of every command. */
  static CommandLine wholeCommandLine() {
    return commandLine(subcommands());
  }

  private static CommandLine commandLine(Map<String, Supplier<Subcommand>> subcommands) {
    CommandLine line = new CommandLine(new Main());
    subcommands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    return line;
  }

  private static Map<String, Supplier<Subcommand>> subcommands() {
    Map<String, Supplier<Subcommand>> all = new LinkedHashMap<>();
    all.put("demo", DemoCommand::new);
    all.put("serve", ServeCommand::new);
    all.put("models", ModelsCommand::new);
    all.put("score", ScoreCommand::new);
    all.put("check", CheckCommand::new);
    all.put("suggest", SuggestCommand::new);
    all.put("predict", PredictCommand::new);
    all.put("convert", ConvertCommand::new);
    all.put("type", TypeCommand::new);
    all.put("vocab", VocabCommand::new);
    all.put("balance", BalanceCommand::new);
    all.put("train", TrainCommand::new);
    all.put("mix", MixCommand::new);
    all.put("compile", CompileCommand::new);
    all.put("prune", PruneCommand::new);
    all.put("info", InfoCommand::new);
    all.put("verify", VerifyCommand::new);
    all.put("export", ExportCommand::new);
    all.put("eval", EvalCommand::new);
    all.put("fit", FitCommand::new);
    all.put("compare", CompareCommand::new);
    all.put("bench", BenchCommand::new);
    all.put("loadtest", () -> new LoadTestCommand(Main.class));
    all.put("completion", CompletionCommand::new);
    return all;
  }

  static int run(Terminal terminal, String... args) {
    Map<String, Supplier<Subcommand>> all = subcommands();
    // Reading a subcommand's annotations takes time, so read only those that are needed.
    CommandLine line =
        commandLine(
            args.length > 0 && all.containsKey(args[0])
                ? Maps.filterKeys(all, args[0]::equals)
                : all);
    line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Charset.class, Main::charset);
    line.setOut(new PrintWriter(terminal.out())).setErr(terminal.err());
    line.setParameterExceptionHandler((failure, unused) -> misused(terminal, failure));
    line.setExecutionStrategy(
        parsed -> {
          if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
          } else if (!parsed.hasSubcommand()) {
            line.usage(terminal.err());
            return CommandLine.ExitCode.USAGE;
          }
          return Failures.execute(
              terminal, (Subcommand) parsed.subcommand().commandSpec().userObject());
        });
    int code = line.execute(args);
    line.getOut().flush();
    return code;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          "there is no encoding " + name + "; try UTF-8, UTF-16LE or windows-1252");
    }
  }

  private static int misused(Terminal terminal, ParameterException failure) {
    terminal.error(Failures.describe(failure));
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, terminal.err());
    terminal.note(
        "See `" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return CommandLine.ExitCode.USAGE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "keygram "
            + requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}

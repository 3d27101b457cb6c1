package dev.keygram.cli;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Maps;
import dev.keygram.loadtest.report.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Runs a subcommand, and turns each failure into one line and an exit code. */
@Command(
    name = "keygram",
    description = "Scores and checks text with compressed n-gram models, here or over gRPC.",
    footer = {"", "Start with `keygram demo`. `keygram COMMAND --help` describes a command."},
    versionProvider = Main.Version.class)
public final class Main {
  /** The exit code when an input, a file or a server is at fault. A wrong command line gives 2. */
  static final int FAILED = 1;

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
    String line = String.join(" ", args);
    if (line.startsWith("check") && !line.contains("--model") && !line.contains("--server")) {
      Starter.prepareSpeller();
    }
    LibraryLog.install();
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
    all.put("predict", PredictCommand::new);
    all.put("convert", ConvertCommand::new);
    all.put("type", TypeCommand::new);
    all.put("train", TrainCommand::new);
    all.put("compile", CompileCommand::new);
    all.put("prune", PruneCommand::new);
    all.put("info", InfoCommand::new);
    all.put("verify", VerifyCommand::new);
    all.put("export", ExportCommand::new);
    all.put("eval", EvalCommand::new);
    all.put("compare", CompareCommand::new);
    all.put("bench", BenchCommand::new);
    all.put("loadtest", LoadTestCommand::new);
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
          return execute(terminal, (Subcommand) parsed.subcommand().commandSpec().userObject());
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

  static String describe(ParameterException failure) {
    return String.valueOf(failure.getMessage()).replaceFirst(" \\(java\\..*", "");
  }

  private static int misused(Terminal terminal, ParameterException failure) {
    terminal.error(describe(failure));
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, terminal.err());
    terminal.note(
        "See `" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return CommandLine.ExitCode.USAGE;
  }

  private static int execute(Terminal terminal, Subcommand command) {
    String problem;
    int code = FAILED;
    try {
      code = command.run(terminal);
      terminal.out().flush();
      return code;
    } catch (IOException | UncheckedIOException e) {
      problem =
          String.valueOf(
              (e instanceof UncheckedIOException ? requireNonNullElse(e.getCause(), e) : e)
                  .getMessage());
      if (problem.endsWith("Broken pipe")) {
        // Whoever reads the output, such as `head`, has all that it wants.
        return 0;
      }
      code = FAILED;
    } catch (IllegalArgumentException e) {
      problem = String.valueOf(e.getMessage());
      code = CommandLine.ExitCode.USAGE;
    } catch (InterruptedException e) {
      problem = "interrupted";
    } catch (OutOfMemoryError e) {
      problem =
          "out of memory with a heap of "
              + Numbers.bytes(Runtime.getRuntime().maxMemory())
              + "; allow more, as with JAVA_OPTS=-Xmx8g";
    } catch (RuntimeException e) {
      // Its message could quote the user's text.
      problem =
          "internal error: "
              + e.getClass().getSimpleName()
              + (e.getStackTrace().length == 0 ? "" : " in " + e.getStackTrace()[0]);
    }
    terminal.error(problem);
    return code;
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

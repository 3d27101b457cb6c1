package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Compile a model to a .kgm file.", sortOptions = false)
final class CompileCommand implements Subcommand {
  @Parameters(
      paramLabel = "IN",
      description = "An ARPA, Sphinx or listable .kgm file, or - for standard input.")
  Path input = Terminal.STANDARD;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.kgm",
      description = "The file to write.")
  Path output = Terminal.STANDARD;

  @Mixin CompileOptions compile = new CompileOptions();

  @Option(names = "--max-vocab", paramLabel = "N", description = "Keep only the N likeliest words.")
  @Nullable Integer maxWords;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    long start = System.nanoTime();
    compile.check(read.encoding);
    Shrinking.check(maxWords, null);
    terminal.checkWritable(output);
    checkArgument(
        !isSource(output),
        "the output would replace the model that it is compiled from; give it another name");

    compile.write(
        terminal,
        Shrinking.apply(terminal, read.readTable(terminal, input), maxWords, null),
        Map.of(),
        output,
        start);
    return 0;
  }

  private boolean isSource(Path file) throws IOException {
    return Files.isRegularFile(file) && Files.isRegularFile(input) && Files.isSameFile(input, file);
  }
}

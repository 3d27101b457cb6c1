package dev.keygram.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.spark.internal.CountCommand;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The job for {@code spark-submit}. Give it {@code --help} for its options. It exits with 1 on bad
 * input or a failure, and with 2 on bad options.
 */
public final class CountJob {
  private CountJob() {}

  /** Runs the job. */
  public static void main(String[] args) {
    int status =
        CountCommand.execute(
            args,
            () -> new JavaSparkContext(CountCommand.configure(new SparkConf())),
            new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
            new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true));
    // YARN takes any exit from a driver for a failure, so success must return.
    if (status != 0) {
      System.exit(status);
    }
  }
}

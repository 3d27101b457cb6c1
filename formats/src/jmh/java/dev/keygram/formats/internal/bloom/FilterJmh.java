package dev.keygram.formats.internal.bloom;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnels;
import com.google.common.io.CountingOutputStream;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.FuseMap;
import dev.keygram.formats.internal.bits.Hashing;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.LongPredicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times our filters beside Guava's, as plain sets at one rate. Half of the queries are members. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseTransparentHugePages")
@State(Scope.Benchmark)
public class FilterJmh {
  private static final int QUERIES = 4_000_000;
  private static final int CHECK_BITS = 14;

  @Param({"guava", "bloom", "bloomier"})
  public String filter;

  private long[] queries;
  private LongPredicate contains;

  @Setup
  public void build() throws IOException {
    queries = new Random(1).longs(QUERIES).toArray();
    long[] members = Arrays.stream(queries).filter(key -> key % 2 == 0).toArray();
    double rate = Math.scalb(1.0, -CHECK_BITS);
    long bytes;
    if (filter.equals("guava")) {
      BloomFilter<Long> guava = BloomFilter.create(Funnels.longFunnel(), members.length, rate);
      Arrays.stream(members).forEach(guava::put);
      contains = guava::mightContain;
      CountingOutputStream out = new CountingOutputStream(OutputStream.nullOutputStream());
      guava.writeTo(out);
      bytes = out.getCount();
    } else if (filter.equals("bloom")) {
      BloomMap.Parts parts =
          BloomMap.encode(
              Arrays.stream(members).map(Hashing::mix).toArray(), new int[members.length], rate);
      BloomMap map = new BloomMap(parts);
      contains = key -> map.get(Hashing.mix(key), Math::max) != BloomMap.ABSENT;
      bytes = parts.bits().length();
    } else {
      Bytes cells =
          FuseMap.encode(Arrays.stream(members).map(Hashing::mix).toArray(), i -> 0, CHECK_BITS);
      FuseMap map = new FuseMap(cells);
      contains = key -> map.get(Hashing.mix(key)) == 0;
      bytes = cells.length();
    }
    System.out.printf(
        Locale.ROOT,
        "%.1f bits a key, false positives 1 in %d%n",
        8.0 * bytes / members.length,
        (QUERIES - members.length) / (query() - members.length));
  }

  @Benchmark
  @OperationsPerInvocation(QUERIES)
  public int query() {
    int found = 0;
    for (long key : queries) {
      found += contains.test(key) ? 1 : 0;
    }
    return found;
  }
}

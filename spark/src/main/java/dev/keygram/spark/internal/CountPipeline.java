package dev.keygram.spark.internal;

import com.google.common.collect.Iterators;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.spi.CountingPlan;
import dev.keygram.training.spi.NgramCounter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.KryoSerializer;
import org.jspecify.annotations.Nullable;

/**
 * The job's stages, as the driver lays them out. Each {@code =>} is a shuffle.
 *
 * <pre>
 * files => chunks => word counts, from which the driver selects the words
 *          chunks => 3-grams => 2-grams => 1-grams
 *                      |          |          |
 *                    shards     shards     shards
 * </pre>
 *
 * <p>Nothing is cached. What two stages need, both read from the files of its shuffle.
 */
final class CountPipeline {
  private final JavaSparkContext context;
  private final CountingPlan plan;
  private final TaskReports reports;
  private final CountTasks tasks;

  CountPipeline(
      JavaSparkContext context,
      CountingPlan plan,
      Storage storage,
      TaskReports reports,
      int partitions,
      @Nullable String temporary) {
    this.context = context;
    this.plan = plan;
    this.reports = reports;
    tasks = new CountTasks(context.broadcast(storage), reports.sender(), partitions, temporary);
  }

  /**
   * Counts a text, which errors call by {@code name}, and returns every partition of every order.
   */
  List<OutputFolder.Attempt> run(
      List<List<FileRange>> splits, OutputFolder.Attempts attempts, String name)
      throws IOException, SparkException {
    JavaRDD<byte[]> chunks = read(splits);
    JavaPairRDD<String, Long> words =
        chunks.flatMapToPair(CountTasks::countWords).reduceByKey(Long::sum, tasks.partitions());
    Map<Long, Long> wordsByCount = reports.check(() -> words.values().countByValue());
    if (wordsByCount.isEmpty()) {
      throw new InputException(name, "there are no words to count");
    }
    NgramCounter counter =
        reports.check(() -> selectWords(words, plan.leastUsefulCount(wordsByCount)));
    return reports.check(() -> writeShards(chunks, context.broadcast(counter), attempts));
  }

  private JavaRDD<byte[]> read(List<List<FileRange>> splits) {
    // The lambdas of this class must not hold on to it, as it stays on the driver.
    CountTasks remote = tasks;
    Broadcast<CountingPlan> settings = context.broadcast(plan);
    return shuffle(
        context
            .parallelize(splits, Math.max(1, splits.size()))
            .flatMapToPair(split -> remote.read(split, settings.value())));
  }

  private NgramCounter selectWords(JavaPairRDD<String, Long> words, long leastCount) {
    return plan.selectWords(
        Iterators.transform(
            words.filter(word -> word._2() >= leastCount).toLocalIterator(),
            word -> Map.entry(word._1(), word._2())),
        tasks.partitions());
  }

  private List<OutputFolder.Attempt> writeShards(
      JavaRDD<byte[]> chunks, Broadcast<NgramCounter> counter, OutputFolder.Attempts attempts) {
    CountTasks remote = tasks;
    JavaRDD<OutputFolder.Attempt> shards = context.emptyRDD();
    JavaRDD<byte[]> blocks =
        shuffle(chunks.mapPartitionsToPair(some -> remote.countText(some, counter.value())));
    for (int order = plan.order(); order >= 1; order--) {
      int n = order;
      shards =
          shards.union(
              blocks.mapPartitionsWithIndex(
                  (partition, some) ->
                      remote.writeShard(n, partition, some, counter.value(), attempts),
                  false));
      if (n > 1) {
        blocks =
            shuffle(
                blocks.mapPartitionsToPair(some -> remote.countSuffixes(n, some, counter.value())));
      }
    }
    return shards.collect();
  }

  /** Sends each value to the partition that its key names. */
  private JavaRDD<byte[]> shuffle(JavaPairRDD<Integer, byte[]> keyed) {
    JavaPairRDD<Integer, byte[]> shuffled =
        keyed.partitionBy(new HashPartitioner(tasks.partitions()));
    // Java's serializer would keep the last hundred values of each partition in memory.
    ((ShuffledRDD<?, ?, ?>) shuffled.rdd())
        .setSerializer(
            new KryoSerializer(context.getConf().set("spark.kryo.registrationRequired", "false")));
    return shuffled.values();
  }
}

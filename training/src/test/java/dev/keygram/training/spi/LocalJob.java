package dev.keygram.training.spi;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Takes the steps of a {@link CountingPlan} one after another, with lists for a shuffle. */
final class LocalJob {
  private LocalJob() {}

  /** Counts each text in a task of its own, and writes a job's folder. */
  static void run(CountingPlan plan, List<String> texts, int partitions, Path folder)
      throws IOException {
    Files.createDirectories(folder);
    try (CountingTask task = new CountingTask(folder, 1_000_000)) {
      List<byte[]> chunks = new ArrayList<>();
      for (String text : texts) {
        CountingTask.Reader reader = task.reader(plan);
        reader.read(InputSource.ofText("text", text), ProgressListener.SILENT);
        reader.chunks().forEachRemaining(chunks::add);
      }
      Map<String, Long> words = new HashMap<>();
      chunks.forEach(
          chunk ->
              CountingPlan.wordCounts(chunk)
                  .forEach(word -> words.merge(word.getKey(), word.getValue(), Long::sum)));
      long least =
          plan.leastUsefulCount(
              words.values().stream()
                  .collect(Collectors.groupingBy(count -> count, Collectors.counting())));
      words.values().removeIf(count -> count < least);
      NgramCounter counter = plan.selectWords(words.entrySet().iterator(), partitions);

      ListMultimap<Integer, byte[]> blocks = ArrayListMultimap.create();
      for (byte[] chunk : chunks) {
        deal(counter.countText(List.of(chunk).iterator(), task), blocks);
      }
      List<NgramCounter.Shard> shards = new ArrayList<>();
      for (int n = plan.order(); n >= 1; n--) {
        ListMultimap<Integer, byte[]> below = ArrayListMultimap.create();
        for (int partition = 0; partition < partitions; partition++) {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          NgramCounter.Shard shard =
              counter.writeShard(n, partition, blocks.get(partition).iterator(), out, task);
          shards.add(shard);
          if (shard.lines() > 0) {
            Files.write(folder.resolve(shard.fileName()), out.toByteArray());
          }
          if (n > 1) {
            deal(counter.countSuffixes(n, blocks.get(partition).iterator(), task), below);
          }
        }
        blocks = below;
      }
      Files.writeString(folder.resolve(CountingPlan.MANIFEST), plan.manifest(shards));
      Files.createFile(folder.resolve(CountingPlan.SUCCESS));
    }
  }

  private static void deal(
      Iterator<Map.Entry<Integer, byte[]>> blocks, ListMultimap<Integer, byte[]> partitions) {
    blocks.forEachRemaining(block -> partitions.put(block.getKey(), block.getValue()));
  }
}

package dev.keygram.training.internal.shard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.training.internal.count.CountOptions;
import dev.keygram.training.internal.count.CountsOfCounts;
import dev.keygram.training.internal.count.TextConventions;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * What a counting job says of its shards. The job writes it last, so a folder without it is
 * unfinished. The file is a JSON object with {@code version}, this record as {@code job}, and
 * {@code crc32c}, the checksum of {@code job} as compact JSON. The components' names are its keys.
 *
 * @param minCounts the job's minimum counts, one for each order
 * @param maxWords the job's limit on the number of words
 * @param fixedVocabulary whether the job was given its words
 * @param shards every shard, of which those with no lines have no file
 */
public record Manifest(
    TextConventions text,
    List<Long> minCounts,
    int maxWords,
    boolean fixedVocabulary,
    List<Shard> shards) {
  /** Hadoop's tools pass over a name that starts with an underscore. */
  public static final String FILE_NAME = "_counts.json";

  private static final int VERSION = 1;

  /**
   * One partition of one order.
   *
   * @param crc32c the checksum of its lines, before compression
   * @param countsOfCounts those of all its n-grams, before any cut-off
   */
  public record Shard(
      int order, int partition, long lines, long crc32c, CountsOfCounts countsOfCounts)
      implements Serializable {
    /** Returns its file's name, without the ending of its compression. */
    public String name() {
      return String.format(Locale.ROOT, "part-%dgram-%05d", order, partition);
    }
  }

  /** Returns the job's order and minimum counts. */
  CountOptions options() {
    return new CountOptions(minCounts.size(), minCounts, List.of(), maxWords);
  }

  /** Returns whether the job chose its words by their counts, which more text would change. */
  boolean choseWords() {
    return minCounts.get(0) > 1 || maxWords < Integer.MAX_VALUE;
  }

  /** Returns the counts of counts of the whole text, by order. */
  Map<Integer, CountsOfCounts> countsOfCounts() {
    Map<Integer, CountsOfCounts> byOrder = new HashMap<>();
    for (Shard shard : shards) {
      byOrder
          .computeIfAbsent(shard.order(), n -> new CountsOfCounts())
          .addAll(shard.countsOfCounts());
    }
    return byOrder;
  }

  public String toJson() {
    JsonElement job = new Gson().toJsonTree(this);
    JsonObject file = new JsonObject();
    file.addProperty("version", VERSION);
    file.add("job", job);
    file.addProperty("crc32c", checksum(job));
    return file + "\n";
  }

  private static long checksum(JsonElement job) {
    CRC32C checksum = new CRC32C();
    checksum.update(job.toString().getBytes(UTF_8));
    return checksum.getValue();
  }

  static Manifest read(LineReader lines) throws IOException {
    StringBuilder json = new StringBuilder();
    while (lines.next()) {
      json.append(lines.text());
    }
    String name = lines.source().name();
    try {
      JsonObject file = JsonParser.parseString(json.toString()).getAsJsonObject();
      if (file.has("version") && file.get("version").getAsInt() > VERSION) {
        throw new InputException(name, "a newer release of Keygram wrote it; train with that one");
      } else if (file.has("job")
          && file.has("crc32c")
          && file.get("crc32c").getAsLong() == checksum(file.get("job"))) {
        return new Gson().fromJson(file.get("job"), Manifest.class);
      }
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      // These are Gson's ways to say that the text is not JSON, or that a value has another type.
    }
    throw new InputException(name, "this is not the file that the job wrote; copy it again");
  }
}

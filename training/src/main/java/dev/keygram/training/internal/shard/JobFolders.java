package dev.keygram.training.internal.shard;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Compression;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.training.internal.count.EncodedCounts;
import dev.keygram.training.internal.count.ShardLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files that counting jobs wrote, in whatever order they come, and then checks that each
 * job's folder was whole. It is not thread-safe.
 */
public final class JobFolders {
  /** The folder in which a job, or any of Hadoop's, keeps its files until it has finished. */
  public static final String TEMPORARY = "_temporary";

  /** The file in that folder with which a job says that it has started. */
  public static final String STARTED = "_started";

  /** The file with which a job says that it has finished. */
  public static final String SUCCESS = "_SUCCESS";

  /** A folder and a file's name. A space comes before the path of an archive's member. */
  private static final Pattern PATH = Pattern.compile("(|.*[/\\\\ ])([^/\\\\ ]*)", Pattern.DOTALL);

  private static final Pattern SHARD = Pattern.compile("part-([1-9][0-9]?)gram-[0-9]{5,}");

  /** The files of our own unfinished job, and the numbered folders of Hadoop's. */
  private static final Pattern UNFINISHED =
      Pattern.compile("\\b" + TEMPORARY + "[/\\\\](" + STARTED + "$|[0-9]+[/\\\\])");

  /** What has been read of one folder. */
  private static final class Folder {
    final Map<String, ShardFile> shards = new TreeMap<>();
    @Nullable Manifest manifest;

    /** Where the manifest should be, if the shards are files of their own. */
    @Nullable Path manifestFile;
  }

  private record ShardFile(String name, long crc32c) {}

  private final EncodedCounts counts;
  private final Map<String, Folder> folders = new TreeMap<>();

  public JobFolders(EncodedCounts counts) {
    this.counts = counts;
  }

  /**
   * Reads a file and returns true if its name is one of a job's.
   *
   * @param input the file itself, or the archive that it is in
   */
  public boolean read(InputSource input, LineReader lines) throws IOException {
    String name = lines.source().name();
    Matcher path = PATH.matcher(Compression.withoutEnding(name));
    checkState(path.matches());
    Matcher shard = SHARD.matcher(path.group(2));
    if (UNFINISHED.matcher(name).find()) {
      throw new InputException(
          name, "the job that writes here has not finished; wait for it, or run it again");
    } else if (path.group(2).equals(Manifest.FILE_NAME)) {
      folder(path.group(1)).manifest = Manifest.read(inUtf8(lines));
    } else if (shard.matches()) {
      Folder folder = folder(path.group(1));
      if (folder.shards.containsKey(shard.group())) {
        throw new InputException(name, "this shard is given twice");
      }
      folder.shards.put(
          shard.group(),
          new ShardFile(name, readShard(inUtf8(lines), Integer.parseInt(shard.group(1)))));
      if (name.equals(input.name())) {
        input
            .file()
            .ifPresent(file -> folder.manifestFile = file.resolveSibling(Manifest.FILE_NAME));
      }
    } else {
      return path.group(2).equals(SUCCESS);
    }
    return true;
  }

  /** An encoding that the user names is meant for other files. */
  private static LineReader inUtf8(LineReader unread) {
    return new LineReader(unread.source(), UTF_8);
  }

  private Folder folder(String name) {
    return folders.computeIfAbsent(name, absent -> new Folder());
  }

  /** Returns the checksum of the lines. */
  private long readShard(LineReader lines, int order) throws IOException {
    CRC32C checksum = new CRC32C();
    for (ShardLine line = new ShardLine(lines, order); line.next(); ) {
      checksum.update(lines.buffer(), lines.start(0), lines.end(order) - lines.start(0));
      checksum.update('\n');
      counts.add(line, lines);
    }
    return checksum.getValue();
  }

  /**
   * Checks the folders, and tells the counts what their manifests say.
   *
   * @param locale the language that the model is trained with, or {@link Locale#ROOT} for the jobs'
   */
  public void finish(Locale locale, ProgressListener listener) throws IOException {
    Map<String, Manifest> jobs = new TreeMap<>();
    for (Map.Entry<String, Folder> folder : folders.entrySet()) {
      jobs.put(folder.getKey() + Manifest.FILE_NAME, check(folder.getKey(), folder.getValue()));
    }
    if (!jobs.isEmpty()) {
      JobSettings.apply(jobs, locale, counts, listener);
    }
  }

  /** Returns a folder's manifest, if the shards that were read are just those that it lists. */
  private static Manifest check(String path, Folder folder) throws IOException {
    Manifest manifest = manifestOf(path, folder);
    for (Manifest.Shard listed : manifest.shards()) {
      ShardFile found = folder.shards.remove(listed.name());
      if (found == null && listed.lines() > 0) {
        throw new InputException(
            path + listed.name() + ".gz", "this shard is missing; give the job's whole folder");
      } else if (found != null && found.crc32c() != listed.crc32c()) {
        throw new InputException(
            found.name(), "this is not the shard that the job wrote; copy it again");
      }
    }
    if (!folder.shards.isEmpty()) {
      throw new InputException(
          folder.shards.values().iterator().next().name(),
          "the folder's job wrote no such shard; give each job a folder of its own");
    }
    return manifest;
  }

  /** Also looks beside the shards, which a pattern such as {@code part-*} gives without it. */
  private static Manifest manifestOf(String path, Folder folder) throws IOException {
    if (folder.manifest != null) {
      return folder.manifest;
    } else if (folder.manifestFile == null || !Files.exists(folder.manifestFile)) {
      throw new InputException(
          path + Manifest.FILE_NAME,
          "this file is missing, so the job has not finished or its folder was not copied whole");
    }
    try (LineReader lines = LineReader.open(InputSource.of(folder.manifestFile))) {
      return Manifest.read(lines);
    }
  }
}

package dev.keygram.formats.spi.io;

import static dev.keygram.formats.testing.Packing.compress;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterators;
import com.google.common.primitives.Bytes;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.testing.Packing.Tar;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest {
  private static final int RECORD = 512;

  private final List<String> warnings = new ArrayList<>();

  /** Returns each line of each file, after its place. */
  private List<String> read(InputStream archive) throws IOException {
    List<String> found = new ArrayList<>();
    Archives.forEachFile(
        InputSource.of("in", archive),
        warnings::add,
        file -> {
          for (LineReader lines = new LineReader(file, null); lines.next(); ) {
            found.add(lines.place() + ": " + lines.text());
          }
        });
    return found;
  }

  private List<String> read(byte[]... parts) throws IOException {
    return read(new ByteArrayInputStream(Bytes.concat(parts)));
  }

  private void assertRefused(String message, byte[]... parts) {
    assertThatThrownBy(() -> read(parts))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** Returns a member with a V7 header, which has no magic number. */
  private static byte[] v7Member(String path, char type, String content) {
    byte[] member = new byte[RECORD + (content.length() + RECORD - 1) / RECORD * RECORD];
    ByteBuffer fields = ByteBuffer.wrap(member);
    fields.put(0, path.getBytes(UTF_8));
    fields.put(124, String.format("%011o", content.length()).getBytes(UTF_8));
    fields.put(148, ("        " + type).getBytes(UTF_8));
    int checksum = IntStream.range(0, RECORD).map(i -> member[i] & 0xff).sum();
    fields.put(148, String.format("%6o\0", checksum).getBytes(UTF_8));
    fields.put(RECORD, content.getBytes(UTF_8));
    return member;
  }

  /** Returns an archive of one sparse file: "reef", and then a hole up to its size. */
  private static byte[] sparse(String path, long size) throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(path);
    entry.addPaxHeader("gnu.sparse.size", Long.toString(size));
    entry.addPaxHeader("gnu.sparse.map", "0,5," + size + ",0");
    // The library will not write these fields under their real names.
    String archive = new String(new Tar().add(entry, "reef\n".getBytes(UTF_8)).bytes(), ISO_8859_1);
    return archive.replace("gnu.sparse", "GNU.sparse").getBytes(ISO_8859_1);
  }

  /** Returns a zstd stream that goes on for far longer than any limit allows. */
  private static InputStream endless(byte[] start, byte[] repeated) throws IOException {
    byte[] frame = compress("zstd", repeated);
    return new SequenceInputStream(
        Iterators.asEnumeration(
            Stream.concat(Stream.of(compress("zstd", start)), Stream.generate(() -> frame))
                .limit(100_000)
                .map(ByteArrayInputStream::new)
                .iterator()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "gz", "bzip2", "xz", "zstd"})
  void givesEachFileUnderAnyCompression(String kind) throws IOException {
    String longPath = "r\u00e9cif/".repeat(60) + "b";
    for (Tar tar : List.of(new Tar(), new Tar().withGnuNames())) {
      tar.add("./", "").add("./a", "one\ntwo").add("empty", "").add(longPath, "\ufeffthree");
      tar.add("wide", "f\u00f6ur".getBytes(UTF_16)).add("c.gz", compress("gz", "five"));
      tar.add("d.tzst", compress("zstd", new Tar().add("e", "six").bytes()));
      assertThat(read(compress(kind, tar.bytes())))
          .containsExactly(
              "in, member ./a, line 1: one",
              "in, member ./a, line 2: two",
              "in, member " + longPath + ", line 1: three",
              "in, member wide, line 1: f\u00f6ur",
              "in, member c.gz, line 1: five",
              "in, member d.tzst, member e, line 1: six");
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsV7ArchivesAndArchivesThatWereJoined() throws IOException {
    byte[] end = new byte[2 * RECORD];
    assertThat(
            read(
                v7Member("BZh91AY&SY/", '\0', ""),
                v7Member("a", '\0', "one"),
                end,
                new Tar().add("b", "two").bytes(),
                new byte[9000]))
        .containsExactly("in, member a, line 1: one", "in, member b, line 1: two");
  }

  @Test
  void passesOverHiddenMembersAndLinks() throws IOException {
    byte[] binary = {0, 5, 22, 7};
    Tar tar = new Tar().add("a/._b", binary).add("a/.git/c", binary).add("../../d", "one");
    for (byte type : new byte[] {TarConstants.LF_SYMLINK, TarConstants.LF_LINK}) {
      TarArchiveEntry link = new TarArchiveEntry("link", type);
      link.setLinkName("../../d");
      tar.add(link, new byte[0]);
    }
    tar.add(new TarArchiveEntry("pipe", TarConstants.LF_FIFO), new byte[0]);
    assertThat(read(tar.bytes())).containsExactly("in, member ../../d, line 1: one");
    assertThat(read(new Tar().add(".a", "one").bytes())).isEmpty();
    assertThat(warnings)
        .containsExactly(
            "in: links in an archive are not followed, so \"link\" and 1 more are passed over",
            "in: the archive has only hidden and empty members");
  }

  @Test
  void anErrorNamesTheMemberSafelyAndTheLine() throws IOException {
    assertRefused(
        "in, member a\\u001b[2J\\u000a, line 2: this is not text",
        new Tar().add("a\u001b[2J\n", "one\n\0").bytes());
  }

  @Test
  void aCutOrDamagedArchiveIsRefused() throws IOException {
    byte[] tar = new Tar().add("a", "one").add(".b", "two").add("c", "three").bytes();
    for (int length = RECORD; length < 7 * RECORD; length += 64) {
      assertRefused("truncated", Arrays.copyOf(tar, length));
      assertRefused("truncated", Arrays.copyOf(tar, length + 1));
    }
    assertRefused("other bytes follow its end", tar, "more".getBytes(UTF_8));
    byte[] packed = compress("gz", Arrays.copyOf(tar, 1 << 20));
    packed[packed.length - 6] ^= 1;
    assertRefused("corrupt", packed);
    tar[2 * RECORD] = 'x';
    assertRefused("in, after member a: the archive is corrupt", tar);
  }

  @Test
  void aSparseFileIsReadWithItsHoles() throws IOException {
    assertThat(read(sparse("a", 5))).containsExactly("in, member a, line 1: reef");
    assertRefused("in, member a, line 2: this is not text", sparse("a", 4096));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", ".hidden"})
  void aHugeSparseFileIsRefusedUnread(String path) throws IOException {
    assertRefused("more than 1,000 times its own size", sparse(path, 1L << 30));
    assertRefused("a sparse member is larger than 2 GiB", sparse(path, 1L << 52));
    byte[] gnuSparse = v7Member(path, 'S', "");
    ByteBuffer.wrap(gnuSparse).put(483, (byte) 0x80).putLong(487, 1L << 52);
    assertRefused("a sparse member is larger than 8 GiB", v7Member("c", '0', ""), gnuSparse);
  }

  @Test
  void layersAreLimited() throws IOException {
    byte[] nested = "one".getBytes(UTF_8);
    for (int layers = 0; layers < 8; layers += 2) {
      nested = compress("gz", new Tar().add("a", nested).bytes());
    }
    assertThat(read(nested)).hasSize(1);
    assertRefused("more than 8 layers", compress("gz", nested));
    assertRefused("more than 8 layers", new Tar().add("a", nested).bytes());
  }

  @Test
  void theRatioIsLimitedOverAllMembersTogether() throws IOException {
    byte[] member = new Tar().add("a.zst", compress("zstd", new byte[1 << 24])).bytes();
    assertThatThrownBy(
            () ->
                Archives.forEachFile(
                    InputSource.of("in", endless(member, member)),
                    warnings::add,
                    file -> file.transferTo(OutputStream.nullOutputStream())))
        .hasMessageContaining("more than 64 MiB, at more than 1,000 times its own size");
  }

  @Test
  void aLineWithoutEndIsRefused() {
    byte[] words = "a ".repeat(1 << 19).getBytes(UTF_8);
    assertThatThrownBy(() -> read(endless(words, words)))
        .hasMessageStartingWith("in, line 1: it unpacks to more than 64 MiB");
  }

  @Test
  void aLargeFileMayHaveAnOrdinaryRatio() throws IOException {
    UnpackingLimits limits = new UnpackingLimits(() -> 1L << 30);
    limits.addBytes(1000L << 30);
    assertThatThrownBy(() -> limits.addBytes(1000)).hasMessageContaining("1,000 times");
  }

  @Test
  void emptyMembersInARowAreLimited() throws IOException {
    UnpackingLimits limits = new UnpackingLimits(() -> 0);
    for (int i = 0; i <= 2_000_000; i++) {
      limits.addMember(i != 1_000_000);
    }
    assertThatThrownBy(() -> limits.addMember(true))
        .hasMessageContaining("more than 1,000,000 empty members in a row");
  }

  @Test
  void emptyMembersWithoutEndAreRefused() throws IOException {
    byte[] empty = v7Member("a", '0', "");
    byte[] many = Bytes.concat(Collections.nCopies(2000, empty).toArray(byte[][]::new));
    assertThatThrownBy(() -> read(endless(empty, many))).hasMessageContaining("which is the limit");
  }

  @Test
  void headersAreLimited() throws IOException {
    String tooLong = "headers are longer than 1 MiB";
    String name = "a".repeat(2_000_000);
    assertRefused(tooLong, v7Member("gnu", 'L', name));
    assertRefused(tooLong, v7Member("pax", 'x', "2000014 path=" + name + "\n"));
    for (char type : "xgLK".toCharArray()) {
      byte[][] chain = Collections.nCopies(3000, v7Member("a", type, "")).toArray(byte[][]::new);
      assertRefused("a member has more than 32 headers", chain);
    }
    byte[] gzipWithName = {0x1f, (byte) 0x8b, 8, 8, 0, 0, 0, 0, 0, 3};
    assertRefused(tooLong, gzipWithName, name.getBytes(UTF_8));
  }
}

package dev.keygram.formats.spi.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.keygram.formats.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the members of a tar archive, or of several that were joined end to end. It adds
 * what the library leaves out: checksums, the end marker, and {@link UnpackingLimits}. It is not
 * thread-safe.
 */
final class TarReader {
  /** The library copies an archive's global PAX fields to every member, however many they are. */
  private static final int MAX_PAX_FIELDS = 1000;

  private final SourceStream archive;
  private final PackedStream packed;
  private final byte[] discarded = new byte[1 << 13];
  private Entries entries;
  private @Nullable TarArchiveEntry entry;

  TarReader(SourceStream archive) {
    this.archive = archive;
    packed = new PackedStream(archive);
    entries = new Entries(packed);
  }

  /** Moves to the next member of any kind, and returns false at the end. */
  boolean next() throws InputException {
    try {
      while (entry != null && entries.read(discarded) >= 0) {
        // What is left of the last member must not count as the next one's headers.
      }
      TarArchiveEntry next = readEntry();
      if (next != null) {
        check(next);
      }
      entry = next;
      return next != null;
    } catch (IOException e) {
      throw new InputException(place(), SourceStream.describe(e));
    }
  }

  private String place() {
    return archive.name() + (entry == null ? "" : ", after member " + Printable.escape(path()));
  }

  private @Nullable TarArchiveEntry readEntry() throws IOException {
    while (true) {
      TarArchiveEntry next = packed.readHeaders(entries::nextChecked).orElse(null);
      // Reading on to the file's end also makes a decompressor verify its checksum.
      if (next != null || !packed.skipZeros()) {
        return next;
      } else if (!TarHeader.matches(packed.peek(TarHeader.BYTES))) {
        throw new RefusedInputException("the archive is corrupt: other bytes follow its end");
      }
      entries = new Entries(packed);
    }
  }

  private void check(TarArchiveEntry next) throws IOException {
    if (next.getLinkFlag() == TarConstants.LF_MULTIVOLUME) {
      throw new RefusedInputException("this is one volume of several; unpack them first");
    } else if (next.getExtraPaxHeaders().size() > MAX_PAX_FIELDS) {
      throw UnpackingLimits.exceeded(
          "a member has more than " + Numbers.count(MAX_PAX_FIELDS) + " PAX fields");
    }
    archive.limits().addMember(next.getSize() == 0);
    if (next.isSparse()) {
      archive.limits().addBytes(Math.max(0, next.getRealSize()));
    }
  }

  /** Returns the member's path, as the archive gives it. */
  String path() {
    return requireNonNull(entry).getName();
  }

  boolean isLink() {
    return requireNonNull(entry).isLink() || entry.isSymbolicLink();
  }

  /** Returns whether the member is an ordinary file that is not empty. */
  boolean hasContent() {
    return switch (requireNonNull(entry).getLinkFlag()) {
      case TarConstants.LF_OLDNORM,
          TarConstants.LF_NORMAL,
          TarConstants.LF_CONTIG,
          TarConstants.LF_GNUTYPE_SPARSE ->
          !entry.isDirectory() && entry.getRealSize() > 0;
      default -> false;
    };
  }

  /**
   * Opens the member. It can be read until {@link #next}, and closing it leaves the archive open.
   */
  SourceStream open() throws IOException {
    return archive.openMember(path(), CloseShieldInputStream.wrap(entries));
  }

  /** The library's reader, which would take a cut or a damaged header for the archive's end. */
  private static final class Entries extends TarArchiveInputStream {
    private static final int MAX_HEADERS = 32;
    private static final int TYPE_OFFSET = 156;
    private static final int SPARSE_SIZE_OFFSET = 483;

    private boolean sawEndMarker;
    private int headers;

    Entries(InputStream in) {
      // With blocks of one record, it reads nothing past the end marker.
      super(in, TarHeader.BYTES, UTF_8.name());
    }

    Optional<TarArchiveEntry> nextChecked() throws IOException {
      TarArchiveEntry next;
      headers = 0;
      try {
        next = getNextEntry();
      } catch (RuntimeException e) {
        throw damaged();
      } catch (IOException e) {
        // The library reads a sparse file's size from its PAX header into an int.
        throw IoErrors.of(e).matches("Unable to parse int .*: [0-9]+")
            ? UnpackingLimits.exceeded("a sparse member is larger than 2 GiB")
            : e;
      }
      if (next == null && !sawEndMarker) {
        throw new EOFException();
      } else if (next != null && !next.isCheckSumOK()) {
        throw damaged();
      }
      return Optional.ofNullable(next);
    }

    /** The library calls this again, one level deeper, for each header of a long name or of PAX. */
    @Override
    public @Nullable TarArchiveEntry getNextEntry() throws IOException {
      if (++headers > MAX_HEADERS) {
        throw UnpackingLimits.exceeded("a member has more than " + MAX_HEADERS + " headers");
      }
      return super.getNextEntry();
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
      byte[] record = super.readRecord();
      // The library would call a size in binary corrupt, though GNU tar writes it from 8 GiB up.
      if (record != null
          && record[TYPE_OFFSET] == TarConstants.LF_GNUTYPE_SPARSE
          && record[SPARSE_SIZE_OFFSET] < 0) {
        throw UnpackingLimits.exceeded("a sparse member is larger than 8 GiB");
      }
      return record;
    }

    private static RefusedInputException damaged() {
      return new RefusedInputException("the archive is corrupt: a member's header is damaged");
    }

    @Override
    protected boolean isEOFRecord(byte @Nullable [] record) {
      boolean isEnd = super.isEOFRecord(record);
      sawEndMarker |= isEnd && record != null;
      return isEnd;
    }
  }
}

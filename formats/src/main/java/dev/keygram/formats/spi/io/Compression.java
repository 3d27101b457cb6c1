package dev.keygram.formats.spi.io;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.SingleXZInputStream;

/**
 * The kinds of compression that are read and written. Each library is reached through a class of
 * its own, so that it is loaded only when a file needs it.
 */
public enum Compression {
  GZIP(".gz"),
  BZIP2(".bz2"),
  XZ(".xz"),
  ZSTD(".zst");

  /** The most bytes that {@link #ofContent} looks at. */
  static final int MAGIC_BYTES = 10;

  private static final Pattern BZIP2_MAGIC = Pattern.compile("BZh[1-9](1AY&SY|\u0017rE8P)");

  private final String ending;

  Compression(String ending) {
    this.ending = ending;
  }

  /** Returns the kind that a file's first bytes show, or null for none. */
  static @Nullable Compression ofContent(String head) {
    if (head.startsWith("\u001f\u008b")) {
      return GZIP;
    } else if (head.startsWith("\u00fd7zXZ\0")) {
      return XZ;
    } else if (head.startsWith("BZh") && BZIP2_MAGIC.matcher(head).lookingAt()) {
      return BZIP2;
    }
    boolean skippableFrame = head.startsWith("*M\u0018", 1) && head.charAt(0) >> 4 == 5;
    return skippableFrame || head.startsWith("(\u00b5/\u00fd") ? ZSTD : null;
  }

  /** Returns a file's name, and then that name with each ending of a compressed file. */
  public static List<String> namesOf(String name) {
    return Stream.concat(Stream.of(name), Stream.of(values()).map(kind -> name + kind.ending))
        .toList();
  }

  /** Returns a file's name without the ending of a compressed file, if it has one. */
  public static String withoutEnding(String name) {
    Compression kind = ofName(name);
    return kind == null ? name : name.substring(0, name.length() - kind.ending.length());
  }

  /** Returns the kind that a file's name asks for, or null for none. */
  static @Nullable Compression ofName(String name) {
    return Stream.of(values()).filter(kind -> name.endsWith(kind.ending)).findAny().orElse(null);
  }

  /**
   * Starts to decompress. The result stops right after one compressed stream, but for zstd, whose
   * library goes on through every frame.
   */
  InputStream decompress(PackedStream in) throws IOException {
    return switch (this) {
      case GZIP -> in.readHeaders(() -> Commons.gunzip(in));
      case BZIP2 -> Commons.bunzip2(in);
      case XZ -> Commons.unxz(in);
      case ZSTD -> Zstandard.decompress(in);
    };
  }

  /** Returns a stream that compresses. Closing it finishes the data and leaves {@code out} open. */
  OutputStream compress(OutputStream out) throws IOException {
    OutputStream shielded = Commons.shield(out);
    return switch (this) {
      case GZIP -> Commons.compress(CompressorStreamFactory.GZIP, shielded);
      case BZIP2 -> Commons.compress(CompressorStreamFactory.BZIP2, shielded);
      case XZ -> Commons.compress(CompressorStreamFactory.XZ, shielded);
      case ZSTD -> Zstandard.compress(shielded);
    };
  }

  private static final class Commons {
    static InputStream gunzip(InputStream in) throws IOException {
      return GzipCompressorInputStream.builder().setInputStream(in).get();
    }

    static InputStream bunzip2(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in);
    }

    static InputStream unxz(InputStream in) throws IOException {
      return new SingleXZInputStream(in);
    }

    static OutputStream shield(OutputStream out) {
      return CloseShieldOutputStream.wrap(out);
    }

    static OutputStream compress(String name, OutputStream out) throws IOException {
      return new CompressorStreamFactory().createCompressorOutputStream(name, out);
    }
  }

  private static final class Zstandard {
    static InputStream decompress(InputStream in) throws IOException {
      load();
      // By default the library refuses the large windows of `zstd --long`.
      return new ZstdInputStreamNoFinalizer(in).setLongMax(Zstd.windowLogMax());
    }

    static OutputStream compress(OutputStream out) throws IOException {
      load();
      return new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
    }

    private static void load() throws RefusedInputException {
      try {
        Native.load();
      } catch (LinkageError e) {
        throw new RefusedInputException(
            "zstd's native library can't be loaded. It needs a temporary folder where it may be"
                + " written and run, which the Java property ZstdTempFolder can name");
      }
    }
  }
}

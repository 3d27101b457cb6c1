package dev.keygram.formats.spi.io;

import com.google.common.base.Splitter;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import java.io.IOException;

/**
 * Reads the files in tar archives, one after another as they come. Nothing is written to disk, so a
 * member's path serves only to name it and to tell whether it is hidden.
 */
public final class Archives {
  /** Reads one file, which is closed afterwards. */
  public interface FileSink {
    void read(SourceStream file) throws IOException;
  }

  private Archives() {}

  /**
   * Gives a sink an input, or each file in it if it is an archive, at any depth. Hidden and empty
   * members are passed over. So are links, with a warning.
   */
  public static void forEachFile(InputSource input, ProgressListener listener, FileSink sink)
      throws IOException {
    try (SourceStream source = SourceStream.openFileOrArchive(input)) {
      visit(source, listener, sink);
    }
  }

  /** Returns whether one part of a path hides all that is below it, as {@code .git} does. */
  public static boolean isHidden(String part) {
    return part.startsWith(".") && !part.equals(".") && !part.equals("..");
  }

  private static void visit(SourceStream source, ProgressListener listener, FileSink sink)
      throws IOException {
    if (!source.isArchive()) {
      sink.read(source);
      return;
    }
    long files = 0;
    long links = 0;
    String firstLink = "";
    for (TarReader members = new TarReader(source); members.next(); ) {
      if (Splitter.on('/').splitToStream(members.path()).anyMatch(Archives::isHidden)) {
        continue;
      }
      if (members.isLink()) {
        firstLink = links++ == 0 ? members.path() : firstLink;
      } else if (members.hasContent()) {
        files++;
        try (SourceStream member = members.open()) {
          visit(member, listener, sink);
        }
      }
    }
    if (links > 0) {
      listener.warning(
          source.name()
              + ": links in an archive are not followed, so "
              + Printable.quote(firstLink)
              + (links == 1 ? " is" : " and " + Numbers.count(links - 1) + " more are")
              + " passed over");
    } else if (files == 0) {
      listener.warning(source.name() + ": the archive has only hidden and empty members");
    }
  }
}

package dev.keygram.formats.spi.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import org.jspecify.annotations.Nullable;

/** Works out how a text is encoded, and turns it into UTF-8. */
final class Encodings {
  /** What bytes that don't decode become. It is a noncharacter, so no text has it. */
  static final String UNDECODABLE = "\uffff";

  private Encodings() {}

  /**
   * Returns the first that applies: the encoding of a byte-order mark, the given one, UTF-16 if the
   * zero bytes show it, and UTF-8.
   */
  static Charset detect(String head, @Nullable Charset given) {
    if (head.startsWith("\u00ef\u00bb\u00bf")) {
      return UTF_8;
    } else if (head.startsWith("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (head.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32BE");
    } else if (head.startsWith("\u00ff\u00fe")) {
      return UTF_16LE;
    } else if (head.startsWith("\u00fe\u00ff")) {
      return UTF_16BE;
    } else if (given != null) {
      return given;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most > head.length() / 4 && Math.min(zeros[0], zeros[1]) == 0) {
      return zeros[0] == 0 ? UTF_16LE : UTF_16BE;
    }
    return UTF_8;
  }

  static InputStream toUtf8(InputStream in, Charset charset) {
    if (charset.equals(UTF_8)) {
      return in;
    }
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(UNDECODABLE);
    return new Transcoder(new InputStreamReader(in, decoder));
  }

  /**
   * Converts a stream to UTF-8. It returns bytes as soon as it has any, so that a pipe can be
   * answered line by line.
   */
  private static final class Transcoder extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 13];
    private InputStream pending = InputStream.nullInputStream();

    Transcoder(Reader reader) {
      this.reader = reader;
    }

    private boolean fill() throws IOException {
      if (pending.available() == 0) {
        int count = reader.read(chars);
        if (count < 0) {
          return false;
        }
        pending = new ByteArrayInputStream(new String(chars, 0, count).getBytes(UTF_8));
      }
      return true;
    }

    @Override
    public int read() throws IOException {
      return fill() ? pending.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return fill() ? pending.read(into, offset, length) : -1;
    }
  }
}

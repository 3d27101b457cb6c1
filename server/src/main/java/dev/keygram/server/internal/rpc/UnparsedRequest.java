package dev.keygram.server.internal.rpc;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import dev.keygram.server.internal.request.Statuses;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A request as bytes, so that a worker can parse a large one instead of a network thread. */
final class UnparsedRequest<Q> {
  /**
   * The size above which a message counts against the memory quota, and a request is parsed by a
   * worker.
   */
  static final int LARGE_BYTES = 8192;

  /** About how much larger a request is once it is parsed. */
  private static final int PARSED_GROWTH = 8;

  private final byte[] bytes;
  private final Parser<Q> parser;

  private UnparsedRequest(byte[] bytes, Parser<Q> parser) {
    this.bytes = bytes;
    this.parser = parser;
  }

  /**
   * Returns about how much heap it takes once it is parsed, or 0 if that is too little to count.
   */
  long estimatedBytes() {
    return isLarge() ? (long) PARSED_GROWTH * bytes.length : 0;
  }

  int size() {
    return bytes.length;
  }

  boolean isLarge() {
    return bytes.length > LARGE_BYTES;
  }

  Q parse() {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw Statuses.invalid(
          "the request is not a valid protocol buffer, or has a string that is not UTF-8");
    }
  }

  /**
   * Returns a marshaller that keeps the bytes. It stops decompressing a request once that is over
   * {@code maxBytes}.
   */
  static <Q> MethodDescriptor.Marshaller<UnparsedRequest<Q>> marshaller(
      Parser<Q> parser, long maxBytes) {
    return new MethodDescriptor.Marshaller<>() {
      @Override
      public InputStream stream(UnparsedRequest<Q> request) {
        return new ByteArrayInputStream(request.bytes);
      }

      @Override
      public UnparsedRequest<Q> parse(InputStream in) {
        try {
          return new UnparsedRequest<>(
              in.readNBytes(
                  in instanceof KnownLength
                      ? in.available()
                      : (int) Math.min(maxBytes, Integer.MAX_VALUE - 1) + 1),
              parser);
        } catch (IOException e) {
          throw Statuses.invalid("the request can't be decompressed");
        }
      }
    };
  }
}

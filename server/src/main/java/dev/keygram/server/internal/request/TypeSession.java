package dev.keygram.server.internal.request;

import static java.util.Objects.requireNonNull;

import dev.keygram.server.Limit;
import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.typing.TextField;
import dev.keygram.v1.Change;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.StatusRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * The state of one {@code Type} stream: its options, its text field and its last sequence number.
 * It turns each request into a {@link Job}, which must finish before the next request is planned.
 */
public final class TypeSession {
  private final Catalogue catalogue;
  private final Limits limits;
  private volatile @Nullable CheckedOptions checkedOptions;
  private @Nullable TextField field;
  private long optionsBytes;
  private long lastSequence;

  TypeSession(Catalogue catalogue, Limits limits) {
    this.catalogue = catalogue;
    this.limits = limits;
  }

  /** Checks a request, or throws the status that refuses it. */
  public Job<TypeResponse> plan(TypeRequest request) {
    Edit edit = field == null ? open(request) : checkEdit(request, field.size());
    CheckedOptions options = requireNonNull(checkedOptions);
    int size =
        (field == null ? 0 : field.size())
            - (edit.getEnd() - edit.getStart())
            + edit.getTokensCount();
    limits.checkTokens(edit.getTokensList());
    // An open is exempt from the request limit, so that any field can reopen on another stream.
    int requestTokens = field == null ? 0 : edit.getTokensCount();
    limits.check(Limit.REQUEST_TOKENS, requestTokens);
    limits.check(Limit.STREAM_TOKENS, size);
    lastSequence = request.getSequence();
    Job.Cost cost =
        Job.Cost.of((field == null ? request : edit).getSerializedSize(), options.flags())
            .max(field == null ? options.cost() : Job.Cost.INLINE)
            .min(Job.Cost.INTERACTIVE);
    if (!request.hasQuery()) {
      return new Job<>(cost, () -> apply(edit).build());
    }
    Query query = request.getQuery();
    int cursor = query.hasCursor() ? query.getCursor() : size;
    checkRange(
        request,
        "the cursor's range",
        Integer.toUnsignedLong(cursor),
        Integer.toUnsignedLong(cursor) + Integer.toUnsignedLong(query.getSelected()),
        size);
    CheckedQuery checkedQuery = new CheckedQuery(query, requestTokens, options, limits);
    return new Job<>(
        cost.max(checkedQuery.cost()).max(Job.Cost.of(query.getSerializedSize(), false)),
        () -> {
          TypeResponse.Builder response = apply(edit);
          return checkedQuery
              .answer(requireNonNull(field).at(cursor, cursor + query.getSelected()), response)
              .build();
        });
  }

  /**
   * Checks a stream's first request, keeps its options, and returns the edit that inserts its
   * tokens.
   */
  private Edit open(TypeRequest request) {
    if (!request.hasOpen()) {
      throw Statuses.invalid("a stream's first request must be an open");
    }
    Open open = request.getOpen();
    CheckedOptions options =
        new CheckedOptions(open.getModel(), open.getOptions(), catalogue, limits);
    optionsBytes = options.estimatedBytes();
    checkedOptions = options;
    return Edit.newBuilder().addAllTokens(open.getTokensList()).build();
  }

  private Edit checkEdit(TypeRequest request, int size) {
    if (!request.hasEdit() && (request.hasOpen() || !request.hasQuery())) {
      throw invalid(request, "the stream is open already, so this must be an edit or a query");
    } else if (Long.compareUnsigned(request.getSequence(), lastSequence) <= 0) {
      throw invalid(
          request,
          "its sequence number must be greater than the last one, "
              + Long.toUnsignedString(lastSequence));
    }
    Edit edit = request.getEdit();
    checkRange(
        request,
        "the range",
        Integer.toUnsignedLong(edit.getStart()),
        Integer.toUnsignedLong(edit.getEnd()),
        size);
    return edit;
  }

  private static void checkRange(TypeRequest request, String name, long start, long end, int size) {
    if (start > end || end > size) {
      throw invalid(
          request,
          name + " [" + start + ", " + end + ") is not within the field's " + size + " tokens");
    }
  }

  private static StatusRuntimeException invalid(TypeRequest request, String problem) {
    return Statuses.invalid(
        "request " + Long.toUnsignedString(request.getSequence()) + ": " + problem);
  }

  private TypeResponse.Builder apply(Edit edit) {
    TypeResponse.Builder response = TypeResponse.newBuilder().setSequence(lastSequence);
    if (field == null) {
      CheckedOptions options = requireNonNull(checkedOptions);
      field = options.scorer().newField(options.typingOptions());
    } else if (edit.getStart() == edit.getEnd() && edit.getTokensCount() == 0) {
      return response;
    }
    TextField.Changes changes = field.replace(edit.getStart(), edit.getEnd(), edit.getTokensList());
    for (int index : changes.indexes()) {
      response.addChanges(
          Change.newBuilder()
              .setIndex(index)
              .setScore(ProtoMessages.tokenScore(field.position(index))));
    }
    if (changes.sentenceEnd()) {
      response.setSentenceEnd(ProtoMessages.tokenScore(requireNonNull(field.sentenceEnd())));
    }
    return response;
  }

  /** Returns about how much heap the options and the field take. */
  public long estimatedBytes() {
    return optionsBytes + (field == null ? 0 : field.estimatedBytes());
  }

  /** Returns how many times its models have been replaced since it opened. Any thread may ask. */
  public long reloadsBehind() {
    CheckedOptions options = checkedOptions;
    return options == null ? 0 : options.selection().reloadsBehind();
  }
}

package dev.keygram.server.internal.request;

import dev.keygram.server.Limit;
import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.StatusRuntimeException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The state of one {@code Type} stream: its options, its text field, its copy of the user's history
 * and its last sequence number. It turns each request into a {@link Job}, which must finish before
 * the next request is planned.
 */
public final class TypeSession {
  /** What a stream's open sets up. */
  private record Opened(
      CheckedOptions options, StreamField field, Suggester suggester, boolean reportsRefusals) {}

  /** The work for a request's query, which adds its answers to the response. */
  private record QueryPlan(Job.Cost cost, Consumer<TypeResponse.Builder> work) {
    static final QueryPlan NONE = new QueryPlan(Job.Cost.INLINE, response -> {});
  }

  private final Catalogue catalogue;
  private final Limits limits;
  private volatile @Nullable Opened opened;
  private long lastSequence;

  TypeSession(Catalogue catalogue, Limits limits) {
    this.catalogue = catalogue;
    this.limits = limits;
  }

  /** Checks a request, or throws the status that ends the stream. Its job may throw one too. */
  public Job<TypeResponse> plan(TypeRequest request) {
    Opened before = opened;
    if (before != null) {
      checkFollows(request);
    }
    Opened stream = before == null ? open(request) : before;
    StreamField.CheckedEdit edit = stream.field().check(request);
    Job.Cost cost =
        edit.cost()
            .max(stream.suggester().check(request.getHistory(), request.getEventsList()))
            .max(
                before == null ? openingCost(request.getOpen(), stream.options()) : Job.Cost.INLINE)
            .min(Job.Cost.INTERACTIVE);
    QueryPlan query = planQuery(request, stream, edit);
    opened = stream;
    lastSequence = request.getSequence();
    return new Job<>(
        cost.max(query.cost()),
        () -> {
          if (request.hasHistory()) {
            stream.suggester().setHistory(request.getHistory());
          }
          for (int i = 0; i < request.getEventsCount(); i++) {
            stream.suggester().learn(request.getEvents(i));
          }
          TypeResponse.Builder response =
              TypeResponse.newBuilder().setSequence(request.getSequence());
          edit.work().accept(response);
          query.work().accept(response);
          return response.build();
        });
  }

  private Opened open(TypeRequest request) {
    if (!request.hasOpen()) {
      throw Statuses.invalid("a stream's first request must be an open");
    }
    Open open = request.getOpen();
    CheckedOptions options =
        new CheckedOptions(open.getModel(), open.getOptions(), catalogue, limits);
    return new Opened(
        options,
        open.hasText()
            ? new RawStreamField(options, limits)
            : new TokenStreamField(options, limits),
        new Suggester(options, open.getKeyboard(), limits),
        open.hasText() || open.getReportRefusals());
  }

  private static Job.Cost openingCost(Open open, CheckedOptions options) {
    return options.cost().max(Job.Cost.of(open.getOptions().getSerializedSize(), options.flags()));
  }

  private void checkFollows(TypeRequest request) {
    boolean hasWork =
        request.hasEdit()
            || request.hasTextEdit()
            || request.hasQuery()
            || request.hasHistory()
            || request.getEventsCount() > 0;
    if (request.hasOpen() || !hasWork) {
      throw Statuses.invalid(
          request,
          "the stream is open already, so this must be an edit or a query, or be for the history");
    } else if (Long.compareUnsigned(request.getSequence(), lastSequence) <= 0) {
      throw Statuses.invalid(
          request,
          "its sequence number must be greater than the last one, "
              + Long.toUnsignedString(lastSequence));
    }
  }

  /**
   * Plans the part of a response that answers its query. A refusal goes into that part if the
   * client is known to look there. One that predates the {@code refusal} field would take it for an
   * empty answer, so it gets a status.
   */
  private QueryPlan planQuery(TypeRequest request, Opened stream, StreamField.CheckedEdit edit) {
    if (!request.hasQuery()) {
      return QueryPlan.NONE;
    } else if (!stream.reportsRefusals() && !request.getQuery().hasSuggest()) {
      return checkQuery(request, stream, edit);
    }
    QueryPlan plan;
    try {
      plan = checkQuery(request, stream, edit);
    } catch (StatusRuntimeException e) {
      return new QueryPlan(Job.Cost.INLINE, response -> refuse(e, response));
    }
    return new QueryPlan(
        plan.cost(),
        response -> {
          try {
            plan.work().accept(response);
          } catch (RuntimeException e) {
            // A query changes nothing, so even a bug in it has left the field sound.
            refuse(e, response);
          }
        });
  }

  /** Puts a refusal in the place of whatever the query has answered so far. */
  private static void refuse(RuntimeException cause, TypeResponse.Builder response) {
    response
        .clearSuggest()
        .clearPredictions()
        .clearRanking()
        .clearPaths()
        .setRefusal(ProtoMessages.refusal(Statuses.toStatus(cause)));
  }

  private QueryPlan checkQuery(TypeRequest request, Opened stream, StreamField.CheckedEdit edit) {
    Query query = request.getQuery();
    StreamField field = stream.field();
    int cursor = query.hasCursor() ? query.getCursor() : edit.lengthAfter();
    field.checkRange(
        request,
        "the cursor's range",
        Integer.toUnsignedLong(cursor),
        Integer.toUnsignedLong(cursor) + Integer.toUnsignedLong(query.getSelected()),
        edit.lengthAfter());
    limits.check(Limit.TOKEN_LENGTH, query.getUnfinished().length());
    // Most keys ask only for suggestions.
    CheckedQuery checked =
        CheckedQuery.isAskedIn(query)
            ? new CheckedQuery(query, edit.tokens(), stream.options(), limits)
            : null;
    return new QueryPlan(
        Job.Cost.of(query.getSerializedSize(), false)
            .max(checked == null ? Job.Cost.INLINE : checked.cost())
            .max(
                query.hasSuggest()
                    ? stream.suggester().check(query.getSuggest())
                    : Job.Cost.INLINE),
        response -> {
          if (query.hasSuggest()) {
            response.setSuggest(field.suggest(cursor, query, stream.suggester()));
          }
          if (checked != null) {
            checked.answer(field.at(cursor, cursor + query.getSelected()), response);
          }
        });
  }

  /** Returns about how much heap the options, the field, the layout and the history take. */
  public long estimatedBytes() {
    Opened stream = opened;
    return stream == null
        ? 0
        : stream.options().estimatedBytes()
            + stream.field().estimatedBytes()
            + stream.suggester().estimatedBytes();
  }

  /** Returns how many times its models have been replaced since it opened. Any thread may ask. */
  public long reloadsBehind() {
    Opened stream = opened;
    return stream == null ? 0 : stream.options().selection().reloadsBehind();
  }
}

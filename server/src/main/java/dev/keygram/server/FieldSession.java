package dev.keygram.server;

import static java.util.Objects.requireNonNull;

import dev.keygram.typing.TextField;
import dev.keygram.typing.TypingOptions;
import dev.keygram.v1.Change;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Open;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import org.jspecify.annotations.Nullable;

/** What one {@code Type} stream means: it checks each request, and works out the response. */
final class FieldSession {
  private final Catalogue catalogue;
  private TypingOptions options = TypingOptions.SENTENCE;
  private @Nullable TextField field;
  private long lastSequence;

  FieldSession(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** Returns whether a request may be answered on a network thread. */
  boolean isQuick(TypeRequest request) {
    if (!request.hasOpen()) {
      return ScoringService.isQuick(request.getSerializedSize(), options);
    }
    TypingOptions asked = Messages.options(request.getOpen().getOptions());
    return catalogue.get(request.getOpen().getModel()).isReadyFor(asked)
        && ScoringService.isQuick(request.getSerializedSize(), asked);
  }

  TypeResponse answer(TypeRequest request) {
    TextField.Changes changes;
    if (field == null) {
      if (!request.hasOpen()) {
        throw Failures.invalid("a stream's first request must be an open");
      }
      Open open = request.getOpen();
      options = Messages.options(open.getOptions());
      field = catalogue.get(open.getModel()).scorer(options).newField(options);
      changes = field.replace(0, 0, open.getTokensList());
    } else {
      Edit edit = checkEdit(request, field.size());
      changes = field.replace(edit.getStart(), edit.getEnd(), edit.getTokensList());
    }
    lastSequence = request.getSequence();

    TypeResponse.Builder response = TypeResponse.newBuilder().setSequence(lastSequence);
    for (int index : changes.indexes()) {
      response.addChanges(
          Change.newBuilder().setIndex(index).setScore(Messages.tokenScore(field.position(index))));
    }
    if (changes.sentenceEnd()) {
      response.setSentenceEnd(Messages.tokenScore(requireNonNull(field.sentenceEnd())));
    }
    return response.build();
  }

  private Edit checkEdit(TypeRequest request, int size) {
    Edit edit = request.getEdit();
    String problem;
    if (!request.hasEdit()) {
      problem = "the stream is open already, so this must be an edit";
    } else if (Long.compareUnsigned(request.getSequence(), lastSequence) <= 0) {
      problem =
          "its sequence number must be greater than the last one, "
              + Long.toUnsignedString(lastSequence);
    } else if (edit.getStart() < 0 || edit.getStart() > edit.getEnd() || edit.getEnd() > size) {
      problem =
          "the range ["
              + Integer.toUnsignedString(edit.getStart())
              + ", "
              + Integer.toUnsignedString(edit.getEnd())
              + ") is not within the field's "
              + size
              + " tokens";
    } else {
      return edit;
    }
    throw Failures.invalid(
        "request " + Long.toUnsignedString(request.getSequence()) + ": " + problem);
  }
}

package dev.keygram.loadtest.internal.load;

import com.google.protobuf.Message;
import dev.keygram.loadtest.internal.typist.Step;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Input;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.TextEdit;
import dev.keygram.v1.Tokens;
import dev.keygram.v1.TypeRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Builds what a workload sends to one model, so that the echo can be sent the same.
 *
 * @param flags whether to ask for correction flags
 */
public record Requests(Workload workload, String model, boolean flags) {
  /** What goes with each key. */
  static final Query SUGGESTIONS =
      Query.newBuilder().setSuggest(SuggestQuery.newBuilder().setCount(3)).build();

  /** Returns the text of some characters. */
  static String text(List<String> characters) {
    return characters.size() == 1 ? characters.get(0) : String.join("", characters);
  }

  private ScoreOptions options() {
    return ScoreOptions.newBuilder()
        .setNormalize(true)
        .setFlags(flags)
        .setOmitSentenceEnd(true)
        .build();
  }

  /** Opens a stream whose field has these tokens or characters. */
  Open open(List<String> field) {
    Open.Builder open = Open.newBuilder().setModel(model).setOptions(options());
    return (workload == Workload.KEYS ? open.setText(text(field)) : open.addAllTokens(field))
        .build();
  }

  /** Returns an edit as the client puts it on a stream. */
  TypeRequest.Builder streamed(Step step) {
    TypeRequest.Builder request = TypeRequest.newBuilder();
    return workload == Workload.KEYS
        ? request
            .setQuery(SUGGESTIONS)
            .setTextEdit(
                TextEdit.newBuilder()
                    .setStart(step.start())
                    .setEnd(step.end())
                    .setText(text(step.added())))
        : request.setEdit(
            Edit.newBuilder().setStart(step.start()).setEnd(step.end()).addAllTokens(step.added()));
  }

  ScoreRequest score(List<String> field) {
    Input.Builder input = Input.newBuilder();
    return ScoreRequest.newBuilder()
        .setModel(model)
        .setOptions(options())
        .addInputs(
            workload == Workload.KEYS
                ? input.setText(text(field))
                : input.setTokens(Tokens.newBuilder().addAllTokens(field)))
        .build();
  }

  SuggestRequest suggest(List<String> field) {
    return SuggestRequest.newBuilder()
        .setModel(model)
        .setOptions(options())
        .setText(text(field))
        .setCount(SUGGESTIONS.getSuggest().getCount())
        .build();
  }

  /** Returns the unary calls that stand for one edit. A key's flags take a call of their own. */
  List<Message> unary(List<String> field) {
    if (workload == Workload.WORDS) {
      return List.of(score(field));
    }
    return flags ? List.of(suggest(field), score(field)) : List.of(suggest(field));
  }

  /** Makes those calls together, and gives their responses in the same order. */
  CompletableFuture<List<Message>> call(
      List<String> field, Function<Message, CompletableFuture<? extends Message>> caller) {
    List<Message> requests = unary(field);
    CompletableFuture<? extends Message> first = caller.apply(requests.get(0));
    return requests.size() == 1
        ? first.thenApply(List::of)
        : first.thenCombine(caller.apply(requests.get(1)), List::of);
  }
}

package dev.keygram.client;

import dev.keygram.v1.Change;
import dev.keygram.v1.Open;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The client's copy of a server's field, kept by applying each request with its response. It is not
 * thread-safe.
 *
 * @param <V> what a caller sees of it
 */
interface Mirror<V> {
  /** Puts the field's content into an open, for a new stream to start from. */
  Open.Builder addContent(Open.Builder open);

  /**
   * Takes the results in a new stream's first response, which differ from the old ones if the model
   * has been reloaded. Returns false if the response shows that the server lacks this kind of
   * field.
   */
  boolean reopen(TypeResponse response);

  /** Applies a request's edit, if it has one, and its response. */
  void apply(TypeRequest request, TypeResponse response);

  /** Rewrites a response to list every result, for a caller who was last told of so many tokens. */
  TypeResponse withAllScores(TypeResponse response, int knownTokens);

  /** Returns the number of tokens. */
  int size();

  V view();

  /** Returns a response with these as its changes and its sentence end. */
  static TypeResponse.Builder listing(
      TypeResponse response, List<TokenScore> scores, @Nullable TokenScore sentenceEnd) {
    TypeResponse.Builder listing = response.toBuilder().clearChanges();
    for (int i = 0; i < scores.size(); i++) {
      listing.addChanges(Change.newBuilder().setIndex(i).setScore(scores.get(i)));
    }
    return sentenceEnd == null ? listing : listing.setSentenceEnd(sentenceEnd);
  }
}

package dev.keygram.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.v1.Edit;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;

/** One {@code Type} call, with none of the Java client's checks or retries. */
final class TypeCall extends ClientCall.Listener<TypeResponse> {
  final ClientCall<TypeRequest, TypeResponse> call;
  private final BlockingQueue<Optional<TypeResponse>> responses = new LinkedBlockingQueue<>();
  private final CompletableFuture<Status> status = new CompletableFuture<>();
  private long sequence;

  /** Starts a call that reads at most this many responses. */
  TypeCall(Channel channel, int reads) {
    call = channel.newCall(KeygramServiceGrpc.getTypeMethod(), CallOptions.DEFAULT);
    call.start(this, new Metadata());
    call.request(reads);
  }

  void send(TypeRequest.Builder request) {
    call.sendMessage(request.setSequence(++sequence).build());
  }

  /** Returns the response, or nothing if the stream has ended. */
  @CanIgnoreReturnValue
  Optional<TypeResponse> ask(TypeRequest.Builder request) {
    send(request);
    return Uninterruptibles.takeUninterruptibly(responses);
  }

  @CanIgnoreReturnValue
  Optional<TypeResponse> prepend(String... tokens) {
    return ask(TypeRequest.newBuilder().setEdit(Edit.newBuilder().addAllTokens(List.of(tokens))));
  }

  void assertEnds(Status.Code code, String cause) {
    assertThat(status.join().getCode()).as("%s", status.join()).isEqualTo(code);
    assertThat(status.join().getDescription()).contains(cause).doesNotContain("secret");
  }

  @Override
  public void onMessage(TypeResponse response) {
    responses.add(Optional.of(response));
  }

  @Override
  public void onClose(Status ending, Metadata trailers) {
    status.complete(ending);
    responses.add(Optional.empty());
  }
}

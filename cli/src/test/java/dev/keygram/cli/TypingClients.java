package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.keygram.client.FieldView;
import dev.keygram.client.KeygramClient;
import dev.keygram.client.TypingStream;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomEdits;
import dev.keygram.typing.Position;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.v1.TokenScore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Streams that make random edits, and hold each answer against scorers in this process. */
final class TypingClients implements AutoCloseable {
  private static final int STREAMS = 32;
  private static final Duration LONGEST = Duration.ofMinutes(5);
  private static final TypingOptions OPTIONS =
      TypingOptions.SENTENCE.withMarkers(true, false).normalized();

  private final KeygramClient client;
  private final List<TextScorer> versions;
  private final AtomicLong checked = new AtomicLong();
  private final CompletableFuture<Void> typing;
  private volatile boolean stopped;
  private volatile boolean slow;

  /** A field must score wholly as one of these versions of the model does. */
  TypingClients(String target, List<LanguageModel> versions) {
    client = KeygramClient.builder(target).deadline(Duration.ofSeconds(30)).build();
    this.versions = versions.stream().map(TextScorer::of).toList();
    typing = CompletableFuture.runAsync(this::type, task -> new Thread(task).start());
    awaitProgress();
  }

  private void type() {
    Random random = new Random(1);
    List<TypingStream> streams =
        Stream.generate(() -> client.openStream("")).limit(STREAMS).toList();
    List<List<String>> texts =
        Stream.<List<String>>generate(ArrayList::new).limit(STREAMS).toList();
    for (Stopwatch watch = Stopwatch.createStarted();
        !stopped && watch.elapsed().compareTo(LONGEST) < 0; ) {
      if (slow) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
      }
      // Several edits of each stream are under way at once.
      for (int i = 0; i < 4 * STREAMS; i++) {
        List<String> text = texts.get(i % STREAMS);
        RandomEdits.Step step =
            text.size() > 60
                ? new RandomEdits.Step(0, 50, List.of())
                : RandomEdits.next(random, text.size());
        text.subList(step.start(), step.end()).clear();
        text.addAll(step.start(), step.tokens());
        streams.get(i % STREAMS).replace(step.start(), step.end(), step.tokens());
      }
      assertThat(client.score("", "a unary call").getTokensCount()).isEqualTo(3);
      for (int i = 0; i < STREAMS; i++) {
        check(streams.get(i).await(), texts.get(i));
      }
    }
  }

  private void check(FieldView view, List<String> text) {
    assertThat(view.tokens()).isEqualTo(text);
    assertThat(
            versions.stream()
                .map(
                    version ->
                        Lists.transform(
                            version.scoreTokens(text, OPTIONS).positions(), Position::log10Prob))
                .toList())
        .contains(Lists.transform(view.scores(), TokenScore::getLog10Prob));
    checked.incrementAndGet();
  }

  /** Leaves the cores to a server that is starting, until {@link #awaitProgress}. */
  void slowDown() {
    slow = true;
  }

  /** Waits until every stream has been checked twice more, and throws what went wrong. */
  void awaitProgress() {
    slow = false;
    for (long goal = checked.get() + 2 * STREAMS; checked.get() < goal; ) {
      if (typing.isDone()) {
        typing.join();
        throw new AssertionError("the crowd stopped by itself");
      }
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(5));
    }
  }

  @Override
  public void close() {
    stopped = true;
    try (client) {
      typing.join();
    }
  }
}

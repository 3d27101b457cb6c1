package dev.keygram.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.Models;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.v1.CacheStats;
import dev.keygram.v1.Model;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.SuggestResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CacheTest {
  private static final String TEXT =
      "I got a leter form my friend in the morning, and then we went out for a long walk";

  private static KeygramServer.Builder server() {
    return KeygramServer.builder().metricsPort(0).addModel("en", TestModels.smallEnglish());
  }

  private static List<SuggestResponse> type(TestServer running, String model, String text) {
    return IntStream.rangeClosed(1, text.length())
        .mapToObj(
            length ->
                running
                    .stub()
                    .suggest(
                        SuggestRequest.newBuilder()
                            .setModel(model)
                            .setText(text.substring(0, length))
                            .build()))
        .toList();
  }

  private static CacheStats cacheOf(TestServer running, int model) {
    return running.listModels().get(model).getCache();
  }

  @Test
  void isOnByDefaultAndShowsItsCountsButNoText() {
    try (TestServer cached = TestServer.start(server());
        TestServer plain = TestServer.start(server().cacheEntries(0))) {
      List<SuggestResponse> expected = type(plain, "en", TEXT);
      assertThat(plain.listModels().get(0).hasCache()).isFalse();
      assertThat(type(cached, "en", TEXT)).isEqualTo(expected);
      CacheStats first = cacheOf(cached, 0);
      assertThat(type(cached, "en", TEXT)).isEqualTo(expected);
      CacheStats second = cacheOf(cached, 0);

      assertThat(second.getMisses()).isEqualTo(first.getMisses()).isEqualTo(first.getEntries());
      assertThat(second.getSuggestionHits())
          .isEqualTo(2 * first.getSuggestionHits() + first.getSuggestionMisses());
      assertThat(second.getHitRate())
          .isEqualTo((double) second.getHits() / (double) (second.getHits() + second.getMisses()));
      assertThat(second.getBytes()).isBetween(1L, second.getCapacityBytes());
      assertThat(TestServer.metric(cached.server(), "keygram_cache_hits_total"))
          .isEqualTo((double) second.getHits());
      assertThat(TestServer.metric(cached.server(), "keygram_cache_misses_total"))
          .isEqualTo((double) second.getMisses());
      assertThat(TestServer.metric(cached.server(), "keygram_cache_bytes"))
          .isEqualTo((double) second.getBytes());
      assertThat(TestServer.metrics(cached.server())).doesNotContain("leter", "morning");
    }
  }

  @Test
  void theReleasedSizeBoundsItsEntries() {
    try (TestServer running = TestServer.start(server().cacheEntries(10))) {
      assertThat(type(running, "en", TEXT)).hasSize(TEXT.length());
      assertThat(cacheOf(running, 0).getCapacity()).isEqualTo(10);
      assertThat(cacheOf(running, 0).getEntries()).isBetween(1L, 10L);
    }
  }

  @Test
  void aBusyModelGetsTheMemoryThatOthersLeave() {
    long budget = 100_000;
    try (TestServer running =
        TestServer.start(server().addModel("busy", TestModels.smallEnglish()).cacheBytes(budget))) {
      TestServer.await(
          () ->
              !type(running, "busy", TEXT).isEmpty()
                  && cacheOf(running, 1).getBytes() > budget / 2);
      List<Model> models = running.listModels();
      assertThat(models.get(0).getCache().getCapacityBytes()).isPositive();
      assertThat(models.stream().mapToLong(model -> model.getCache().getCapacityBytes()).sum())
          .isLessThanOrEqualTo(budget);
    }
  }

  @Test
  void aReloadDropsTheOldVersionsAnswers(@TempDir Path folder) throws IOException {
    writeModel(folder, "secret");
    try (TestServer running =
        TestServer.start(
            KeygramServer.builder().modelFolder(folder, Models::open, Duration.ofMillis(10)))) {
      assertThat(completion(running)).isEqualTo("secret").isEqualTo(completion(running));
      assertThat(cacheOf(running, 0).getSuggestionHits()).isEqualTo(1);
      writeModel(folder, "season");
      TestServer.await(() -> running.listModels().get(0).getGeneration() == 2);
      assertThat(cacheOf(running, 0).getEntries()).isZero();
      assertThat(completion(running)).isEqualTo("season");
    }
  }

  private static void writeModel(Path folder, String word) throws IOException {
    ReferenceModel model = new ReferenceModel(1);
    model.put(List.of(word), -1, 0);
    Files.write(
        folder.resolve("en.kgm"), TestModels.bytes(TestModels.compile(model.toArpa(), "exact")));
  }

  private static String completion(TestServer running) {
    return running
        .stub()
        .suggest(SuggestRequest.newBuilder().setText("a se").build())
        .getSuggestions(0)
        .getText();
  }
}

package dev.keygram.training;

import static dev.keygram.formats.testing.SettingAssertions.assertNamesNoFlag;
import static dev.keygram.formats.testing.SettingAssertions.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.testing.RecordingListener;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SettingAssertions;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests what a trainer reads, reports and refuses. {@link TrainerTest} tests the numbers that it
 * computes.
 */
class TrainerInputTest {
  private final RecordingListener listener = new RecordingListener();
  private final Trainer trainer = new Trainer().memory(1_000_000).listener(listener);
  @TempDir Path folder;

  private static List<InputSource> text(String text) {
    return List.of(InputSource.ofText("text", text));
  }

  /** Returns the words of the trained model, without the markers. */
  private List<String> words(List<InputSource> inputs) throws IOException {
    return ReferenceModel.parse(TestModels.arpa(trainer.train(inputs))).words().stream()
        .filter(word -> !word.startsWith("<"))
        .toList();
  }

  @Test
  void rawTextLosesItsCaseAndPunctuationUnlessTheyAreKept() throws IOException {
    assertThat(words(text("Hello, World!"))).containsExactlyInAnyOrder("hello", "world");
    trainer.keepCase(true).keepPunctuation(true);
    assertThat(words(text("Hello, World!"))).containsExactlyInAnyOrder("Hello", ",", "World", "!");
  }

  @Test
  void unspacedTextGetsAWarningOrIsSplitIntoCharacters() throws IOException {
    List<InputSource> chinese = text("\u4e2d\u6587".repeat(20));
    assertThat(words(chinese)).hasSize(1);
    assertThat(listener.warnings())
        .anyMatch(warning -> warning.contains("script without spaces"))
        .allSatisfy(SettingAssertions::assertNamesNoFlag);
    trainer.splitCharacters(true);
    assertThat(words(chinese)).containsExactlyInAnyOrder("\u4e2d", "\u6587");
  }

  @Test
  void aFolderStandsForItsFilesThatAreNotHidden() throws IOException {
    Files.writeString(folder.resolve("top"), "one");
    Files.writeString(Files.createDirectory(folder.resolve("inner")).resolve("deep"), "two");
    Files.writeString(folder.resolve(".hidden"), "three");
    assertThat(words(List.of(InputSource.of(folder)))).containsExactlyInAnyOrder("one", "two");
    listener.assertCompleted("Reading", "Counting", "Estimating");
  }

  @Test
  void aCompiledModelRecordsItsTraining() throws IOException {
    NgramTable table = trainer.smoothing(Smoothing.KATZ).train(text("a b c"));
    assertThat(Models.describe(new ModelCompiler().compile(table)).properties())
        .containsEntry("smoothing", "katz")
        .containsEntry("text", "words");
  }

  @Test
  void neverWritesOverItsInput() throws IOException {
    Path file = Files.writeString(folder.resolve("text"), "a b c");
    for (Path input : List.of(file, folder)) {
      assertThatThrownBy(
              () -> trainer.writeArpa(List.of(InputSource.of(input)), OutputTarget.of(file)))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("would replace");
    }
    assertThat(file).hasContent("a b c");
  }

  @Test
  void aBadSettingIsRefusedBeforeAnyInputIsRead() {
    assertRefused(Setting.ORDER, "from 1 to 16", () -> trainer.order(17));
    assertRefused(Setting.MAX_WORDS, "at least 1", () -> trainer.maxWords(0));
    assertRefused(Setting.MEMORY, "at least 1MB", () -> trainer.memory(1000));
    assertRefused(
        Setting.MIN_COUNTS,
        "each at least 1",
        () -> trainer.minCounts(List.of(2L, 0L)).train(text("a")));
    assertRefused(
        Setting.MIN_COUNTS,
        "must start with 1",
        () -> trainer.minCounts(List.of(2L)).vocabulary(List.of("a")).train(text("a")));
    listener.assertCompleted();
  }

  @Test
  void settingsThatConflictAreRefused() {
    List<ThrowingCallable> calls =
        List.of(
            () -> new Trainer().train(List.of()),
            () -> new Trainer().vocabulary(List.of("two words")),
            () -> new Trainer().inputKind(InputKind.TOKENIZED).keepCase(true).train(text("a")),
            () -> new Trainer().vocabulary(List.of("a")).splitCharacters(true).train(text("a")),
            () ->
                new Trainer()
                    .maxWords(5)
                    .writeCounts(text("a"), OutputTarget.of(folder.resolve("counts"))));
    for (ThrowingCallable call : calls) {
      assertThatThrownBy(call)
          .isInstanceOf(IllegalArgumentException.class)
          .satisfies(error -> assertNamesNoFlag(error.getMessage()));
    }
  }

  @Test
  void countsThatLackAnOrderAreBlamedOnTheOrder() {
    assertRefused(
        Setting.ORDER,
        "no counts of 2-grams",
        () -> trainer.inputKind(InputKind.COUNTS).train(text("a 1")));
  }
}

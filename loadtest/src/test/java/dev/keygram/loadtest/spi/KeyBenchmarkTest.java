package dev.keygram.loadtest.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.loadtest.spi.KeyBenchmark.Contender;
import dev.keygram.loadtest.spi.result.KeyTiming;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyBenchmarkTest {
  private static final String CASES = "\tHi\tHi\n\tThank\tThank\nThank \tyou\tyo\ty\t5.5,0.5 -\n";

  private static KeyBenchmark benchmark(String cases) throws IOException {
    return new KeyBenchmark(InputSource.ofText("cases", cases));
  }

  /** Returns a contender that always offers "you", and logs its making and what it is asked. */
  private static Contender logging(String name, List<String> log) {
    return Contender.atEachLetter(
        name,
        () -> {
          log.add("new " + name);
          return key -> {
            log.add(key.text());
            return List.of("YOU");
          };
        });
  }

  @Test
  void contendersTakeTurnsAndAreTimedAfreshOnKeysThatTheyDidNotWarmUpOn() throws IOException {
    List<String> log = new ArrayList<>();

    List<KeyTiming> timings =
        benchmark(CASES)
            .run(List.of(logging("a", log), logging("b", log)), 2, ProgressListener.SILENT);

    String timed = "T,Th,Tha,Than,Thank,Thank y,Thank yo,";
    assertThat(String.join(",", log) + ",")
        .isEqualTo(
            "new a,H,Hi,new b,H,Hi,".repeat(2) + ("new a," + timed + "new b," + timed).repeat(2));
    assertThat(timings)
        .extracting(KeyTiming::name, KeyTiming::keys, KeyTiming::topThree)
        .containsExactly(tuple("a", 7L, 2.0 / 7), tuple("b", 7L, 2.0 / 7));
  }

  @Test
  void ourOwnContendersTakeTapsOnlyIfAskedAndThereAreSome() throws IOException {
    KeyBenchmark benchmark = benchmark(CASES);
    LanguageModel model = TestModels.starter();

    assertThat(benchmark.keygram(model, TypingOptions.SENTENCE, true))
        .extracting(Contender::name)
        .containsExactly("keys", "keys with taps", "next word");
    assertThat(benchmark("\ta\ta\n\tb\tb\n").keygram(model, TypingOptions.SENTENCE, true))
        .extracting(Contender::name)
        .containsExactly("keys", "next word");
    assertThat(benchmark.keygram(model, TypingOptions.SENTENCE, false))
        .extracting(Contender::name)
        .containsExactly("keys", "next word");
  }

  @Test
  void oneSentenceIsTooFew() {
    assertThatThrownBy(() -> benchmark("\tHi\tHi\nHi \tyou\tyou\n"))
        .hasMessageContainingAll("cases", "has one");
  }
}

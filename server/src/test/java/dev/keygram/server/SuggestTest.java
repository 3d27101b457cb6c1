package dev.keygram.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.protobuf.ByteString;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomEdits;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import dev.keygram.v1.Ability;
import dev.keygram.v1.Key;
import dev.keygram.v1.KeyList;
import dev.keygram.v1.Keyboard;
import dev.keygram.v1.Model;
import dev.keygram.v1.ModelWeight;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.Query;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TouchPoint;
import dev.keygram.v1.TypeRequest;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SuggestTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());
  private static final LanguageModel DOMAIN = unigrams("keygram", "kubelet", "the");
  private static TestServer running;

  @TempDir Path folder;

  private static LanguageModel unigrams(String... words) {
    ReferenceModel model = new ReferenceModel(1);
    for (int i = 0; i < words.length; i++) {
      model.put(List.of(words[i]), -1 - i, 0);
    }
    return TestModels.compile(model.toArpa(), "exact");
  }

  @BeforeAll
  static void start() {
    running =
        TestServer.start(
            KeygramServer.builder()
                .metricsPort(0)
                .addModel("en", TestModels.starter())
                .addModel("domain", DOMAIN));
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  private static SuggestRequest.Builder request(String text) {
    return SuggestRequest.newBuilder().setText(text);
  }

  private static SuggestResponse suggest(SuggestRequest.Builder request) {
    return running.stub().suggest(request.build());
  }

  private static Suggestions converted(SuggestResponse response) {
    return new Suggestions(
        response.getStart(),
        response.getEnd(),
        response.getOnSpace(),
        response.getSuggestionsList().stream()
            .map(
                each ->
                    new Suggestion(
                        each.getText(),
                        Suggestion.Kind.valueOf(
                            each.getKind().name().replace("SUGGESTION_KIND_", "")),
                        each.getLog10Score()))
            .toList());
  }

  private static List<String> texts(SuggestResponse response) {
    return converted(response).suggestions().stream().map(Suggestion::text).toList();
  }

  private static Key key(String character, float x, float width) {
    return Key.newBuilder().setCharacter(character).setX(x).setWidth(width).setHeight(1).build();
  }

  private static Keyboard.Builder keys(List<Key> keys) {
    return Keyboard.newBuilder().setLayoutKeys(KeyList.newBuilder().addAllKeys(keys));
  }

  @Test
  void itEqualsTheEmbeddedCall() {
    TypingHistory history = new TypingHistory();
    for (String word : List.of("Smithers", "Smithers", "alot", "alot")) {
      history.learnWord("a", word);
    }
    history.learnUndo("teh", "the");
    Keyboard.Builder azerty =
        keys(
            Layout.AZERTY.keys().stream()
                .map(
                    each ->
                        key(Character.toString(each.character()), each.x(), each.width())
                            .toBuilder()
                            .setY(each.y())
                            .setHeight(each.height())
                            .build())
                .toList());
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      String text =
          String.join(" ", RandomEdits.next(random, 0).tokens())
              + " "
              + String.join(" ", RandomEdits.next(random, 0).tokens());
      int cursor = random.nextInt(text.codePointCount(0, text.length()) + 1);
      SuggestRequest.Builder request = request(text).setCursor(cursor).setCount(random.nextInt(6));
      TypingOptions options = TypingOptions.SENTENCE;
      Layout layout = Layout.QWERTY;
      if (random.nextBoolean()) {
        layout = Layout.AZERTY;
        request.setKeyboard(
            (random.nextBoolean() ? azerty : Keyboard.newBuilder().setLayoutName("AZERTY"))
                .setTouchSpread(0.6));
        options = options.withLayout(layout).withTouchSpread(0.6);
      }
      if (random.nextBoolean()) {
        request
            .setHistory(ByteString.copyFrom(history.toBytes()))
            .getOptionsBuilder()
            .addUserWords("recieve");
        options = options.withHistory(history).withUserWords(List.of("recieve"));
      }
      List<Touch> touches = new ArrayList<>();
      for (int typed : text.codePoints().limit(cursor).skip(random.nextInt(cursor + 1)).toArray()) {
        Touch touch =
            layout.keys().stream()
                .filter(each -> each.character() == typed)
                .findFirst()
                .map(each -> new Touch(each.x() + random.nextFloat() - 0.5f, each.y()))
                .orElse(Touch.NONE);
        touches.add(touch);
        request.addTouches(
            touch.equals(Touch.NONE)
                ? TouchPoint.newBuilder()
                : TouchPoint.newBuilder().setX(touch.x()).setY(touch.y()));
      }
      assertThat(converted(suggest(request)))
          .as("%s", request)
          .isEqualTo(
              ENGLISH.suggest(
                  text,
                  cursor,
                  touches,
                  request.getCount() == 0 ? 3 : request.getCount(),
                  options));
    }
    assertThat(running.listModels().get(0).getAbilitiesList()).contains(Ability.ABILITY_SUGGEST);
    assertThat(
            TestServer.metric(
                running.server(), "keygram_requests_seconds_count{method=\"Suggest\""))
        .isGreaterThanOrEqualTo(300);
  }

  @Test
  void aMixEqualsTheEmbeddedMix() {
    TextScorer mix =
        TextScorer.mix(List.of(ENGLISH, TextScorer.of(DOMAIN))).withWeights(List.of(0.75, 0.25));
    ScoreOptions.Builder options =
        ScoreOptions.newBuilder()
            .addMix(ModelWeight.newBuilder().setModel("domain").setWeight(0.25));
    SuggestResponse response = suggest(request("we use keyg").setOptions(options));
    assertThat(converted(response))
        .isEqualTo(mix.suggest("we use keyg", 11, List.of(), 3, TypingOptions.SENTENCE));
    assertThat(texts(response)).contains("keygram");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Pri | ''",
        "Dear Pri | Dear",
        "'Hello, ' | Hello",
        "Hello. Pri | ''",
        "'Really?\" Pri' | ''",
        "'it\u2019s \ud83d\ude00 Pri' | it\u2019s",
        "(see-saw) Pri | saw"
      })
  void itNamesTheWordBefore(String text, String previous) {
    assertThat(suggest(request(text)).getPreviousWord()).isEqualTo(previous);
  }

  static Stream<Arguments> badRequests() {
    TypingHistory history = new TypingHistory();
    history.learnWord("", "secret");
    byte[] corrupt = history.toBytes();
    corrupt[corrupt.length / 2] ^= 1;
    byte[] later = history.toBytes();
    later[4] = 99;
    SuggestRequest.Builder base = request("secret");
    return Stream.of(
        Arguments.of(base.clone().setCursor(7), "the cursor 7 is not within the text's 6"),
        Arguments.of(base.clone().setCursor(-1), "the cursor 4294967295"),
        Arguments.of(base.clone().setCount(-1), "max-predictions"),
        Arguments.of(
            base.clone()
                .addAllTouches(Collections.nCopies(100_000, TouchPoint.getDefaultInstance())),
            "100000 touches for 6"),
        Arguments.of(
            base.clone().setKeyboard(Keyboard.newBuilder().setLayoutName("dvorak")),
            "qwerty, azerty and qwertz"),
        Arguments.of(
            base.clone().setKeyboard(Keyboard.newBuilder().setTouchSpread(Double.NaN)),
            "touch_spread"),
        Arguments.of(base.clone().setKeyboard(keys(List.of())), "no keys"),
        Arguments.of(
            base.clone().setKeyboard(keys(List.of(key("", 0, 1)))), "one code point, not 0"),
        Arguments.of(base.clone().setKeyboard(keys(List.of(key("a", Float.NaN, 1)))), "finite"),
        Arguments.of(base.clone().setKeyboard(keys(List.of(key("a", 0, 0)))), "positive"),
        Arguments.of(
            base.clone().setKeyboard(keys(List.of(key("a", 0, 1), key("a", 1, 1)))), "twice"),
        Arguments.of(base.clone().setHistory(ByteString.copyFrom(corrupt)), "history: "),
        Arguments.of(base.clone().setHistory(ByteString.copyFrom(later)), "version"),
        Arguments.of(
            base.clone()
                .setHistory(
                    ByteString.copyFrom(
                        Arrays.copyOf(history.toBytes(), TypingHistory.MAX_BYTES + 1))),
            "history: "));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("badRequests")
  void aBadRequestIsRefusedWithItsCause(SuggestRequest.Builder request, String cause) {
    Status status = TestServer.failureOf(() -> suggest(request));
    assertThat(status.getCode())
        .isEqualTo(
            cause.startsWith("max-")
                ? Status.Code.RESOURCE_EXHAUSTED
                : Status.Code.INVALID_ARGUMENT);
    assertThat(status.getDescription()).contains(cause).doesNotContain("secret");
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, -1e30f, 5000})
  void aTouchOffTheLayoutCountsAsNone(float x) {
    assertThat(
            suggest(
                request("tomorow")
                    .addAllTouches(
                        Collections.nCopies(7, TouchPoint.newBuilder().setX(x).setY(1).build()))))
        .isEqualTo(suggest(request("tomorow")));
  }

  @Test
  void aSpaceLeavesAWordOfTenThousandLetters() {
    String word = "ab".repeat(5000);
    SuggestResponse response =
        suggest(
            request(word)
                .addAllTouches(Collections.nCopies(10_000, TouchPoint.getDefaultInstance())));
    assertThat(response.getOnSpace())
        .isEqualTo(word.substring(response.getStart(), response.getEnd()));
  }

  @ParameterizedTest
  @CsvSource({
    "see you tomor, ''",
    "I came with ou, you",
    "'thank you very ', for",
    "teh, ''",
    "a thankyou, note"
  })
  void aTokenStreamAnswersAsForItsTokensWithSpacesBetween(String before, String after) {
    List<String> tokens = new ArrayList<>(Splitter.on(' ').splitToList(before));
    String unfinished = tokens.remove(tokens.size() - 1);
    int cursor = tokens.size();
    tokens.add("selected");
    tokens.addAll(Splitter.on(' ').omitEmptyStrings().splitToList(after));
    SuggestResponse answer =
        running
            .channel()
            .open(tokens.toArray(String[]::new))
            .ask(
                TypeRequest.newBuilder()
                    .setQuery(
                        Query.newBuilder()
                            .setCursor(cursor)
                            .setSelected(1)
                            .setUnfinished(unfinished)
                            .setSuggest(SuggestQuery.getDefaultInstance())))
            .orElseThrow()
            .getSuggest();
    SuggestResponse raw =
        suggest(
            request(after.isEmpty() ? before : before + " " + after).setCursor(before.length()));
    assertThat(answer)
        .isEqualTo(
            raw.toBuilder()
                .setStart(0)
                .setEnd(unfinished.length())
                .setJoinsPrevious(raw.getStart() < before.length() - unfinished.length())
                .build());
  }

  @Test
  void onATokenStreamAnAnswerReplacesWholeTokens() {
    BiFunction<String, String, SuggestResponse> ask =
        (token, unfinished) ->
            running
                .channel()
                .open("see", "you", token)
                .ask(
                    TypeRequest.newBuilder()
                        .setQuery(
                            Query.newBuilder()
                                .setUnfinished(unfinished)
                                .setSuggest(SuggestQuery.getDefaultInstance())))
                .orElseThrow()
                .getSuggest();
    assertThat(texts(ask.apply("there", "(tomorr"))).contains("(tomorrow");
    SuggestResponse joined = ask.apply("(tomo", "rrow");
    assertThat(joined.getJoinsPrevious()).isTrue();
    assertThat(texts(joined)).contains("(tomorrow");
  }

  @Test
  void anOperatorsBlockedWordsHoldInMixesAndAfterReloadsUnlessARequestSaysNot() throws IOException {
    Files.write(folder.resolve("en.kgm"), TestModels.bytes(unigrams("rhubarb", "rhubarbs")));
    try (TestServer server =
        TestServer.start(
            KeygramServer.builder()
                .blockedWords(List.of("Rhubarb"))
                .modelFolder(folder, Models::open, Duration.ofMillis(10)))) {
      Files.write(
          folder.resolve("en.kgm"), TestModels.bytes(unigrams("rhubarb", "rhubarbs", "fuck")));
      Files.write(folder.resolve("more.kgm"), TestModels.bytes(DOMAIN));
      TestServer.await(
          () -> server.listModels().stream().mapToLong(Model::getGeneration).sum() == 3);
      ScoreOptions.Builder mix =
          ScoreOptions.newBuilder()
              .addMix(ModelWeight.newBuilder().setModel("more").setWeight(0.5));
      for (ScoreOptions.Builder options : List.of(ScoreOptions.newBuilder(), mix)) {
        assertThat(offered(server, options, "rhub")).containsOnly("rhubarbs");
        assertThat(offered(server, options, "fuc")).containsOnly("fuck");
        assertThat(offered(server, options.setOfferBlockedWords(true), "rhub"))
            .containsOnly("rhubarb", "rhubarbs");
      }
    }
  }

  /** Returns what Suggest and Predict offer for a prefix, after a word that the model lacks. */
  private static List<String> offered(
      TestServer server, ScoreOptions.Builder options, String prefix) {
    List<String> words =
        new ArrayList<>(
            texts(server.stub().suggest(request("some " + prefix).setOptions(options).build())));
    words.removeIf(word -> word.equals(prefix) || !word.startsWith(prefix));
    server
        .stub()
        .predict(PredictRequest.newBuilder().setOptions(options).setPrefix(prefix).build())
        .getPredictionsList()
        .forEach(word -> words.add(word.getText()));
    return words;
  }
}

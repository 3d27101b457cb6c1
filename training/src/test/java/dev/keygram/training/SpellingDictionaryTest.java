package dev.keygram.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.table.WrittenFormsBuilder;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingDictionaryTest {
  private static final String PLURALS = "SET UTF-8\nSFX S Y 1\nSFX S 0 s .\n";
  private static final Path DEBIAN = Path.of("/usr/share/hunspell");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private Path gzip(String name, String content) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(content.getBytes(UTF_8));
    }
    return file;
  }

  private Path hunspell(String aff, String dic) throws IOException {
    write("words.aff", aff);
    return write("words.dic", dic);
  }

  private SpellingDictionary read(Path file) throws IOException {
    return SpellingDictionary.read(InputSource.of(file), warnings::add);
  }

  private static NgramTable table(String locale, String text) throws IOException {
    return new Trainer()
        .locale(Locale.forLanguageTag(locale))
        .order(2)
        .train(List.of(InputSource.ofText("text", text)));
  }

  /** Returns what a model with a dictionary takes for valid, once it is saved and loaded again. */
  private Predicate<String> valid(Path dictionary, String locale) throws IOException {
    NgramTable table = read(dictionary).addTo(table(locale, "zz yy\n"), warnings::add);
    Path file = Files.createTempFile(folder, "model", ".kgm");
    Models.save(new ModelCompiler().compile(table), OutputTarget.of(file));
    return Models.open(file).vocabulary()::inDictionary;
  }

  private void assertWords(Path dictionary, String locale, String valid, String invalid)
      throws IOException {
    Predicate<String> isValid = valid(dictionary, locale);
    assertThat(valid.split(" ", -1)).allMatch(isValid);
    assertThat(invalid.split(" ", -1)).noneMatch(isValid);
  }

  @Test
  void findsTheAffixFileOfACompressedOrLinkedDictionary() throws IOException {
    Files.createDirectory(folder.resolve("shared"));
    gzip("shared/nb.aff.gz", PLURALS);
    Path dic = gzip("shared/nb.dic.gz", "2\nlamp/S\nsalt\n");
    assertWords(dic, "", "lamp lamps Salt", "salts lamp/S 2");
    assertWords(Files.createSymbolicLink(folder.resolve("current"), dic), "", "lamps", "salts");
    assertThat(warnings).isEmpty();
  }

  @Test
  void storesTheWordsThatTypedTextIsSplitInto() throws IOException {
    Path dic =
        hunspell(PLURALS + "PFX L Y 1\nPFX L 0 l' .\n", "4\narbre/LS\nd'emblée\ntohu-bohu\napr.\n");
    assertWords(dic, "fr", "arbre arbres emblée tohu bohu tohu-bohu apr", "l'arbre d'emblée");
    assertWords(dic, "", "arbres l'arbre l’arbres d'emblée", "emblée");
  }

  @Test
  void aWordThatASpellersDictionaryLacksIsFlaggedEvenWithNoFix() throws IOException {
    String text = "we buy apples pears fig figs Kiwis today";
    assertThat(flagged(hunspell(PLURALS, "2\napple/S\nfig\n"), text))
        .containsExactly("pears", "figs");
    assertThat(flagged(write("list", "apples\nfig\n"), text)).isEmpty();
  }

  private List<String> flagged(Path dictionary, String text) throws IOException {
    NgramTable table = read(dictionary).addTo(table("en", "we buy bread today\n"), warnings::add);
    ScoredText scored =
        TrainedKeyboard.of(table).scorer().scoreText(text, TypingOptions.SENTENCE.withFlags());
    return IntStream.range(0, scored.spans().size())
        .filter(i -> scored.positions().get(i).correction() != null)
        .mapToObj(i -> scored.spans().get(i).text())
        .toList();
  }

  @Test
  void foldsByTheLocale() throws IOException {
    assertWords(
        hunspell("SET UTF-8\n", "2\nIsparta\nİzmir\n"),
        "tr",
        "ısparta izmir İZMİR",
        "isparta ızmir");
  }

  @Test
  void acceptsCompoundsByTheirParts() throws IOException {
    String aff =
        """
        SET UTF-8
        COMPOUNDBEGIN B
        COMPOUNDMIDDLE M
        COMPOUNDEND E
        ONLYINCOMPOUND O
        FORBIDDENWORD !
        SFX N Y 1
        SFX N 0 en .
        """;
    Path dic = hunspell(aff, "6\nKüchen/BO\ntür/MEN\nschloss/E\nzz/E\nHaus/B\nHaustüren/!\n");
    assertWords(
        dic,
        "de",
        "küchentür Küchentüren haustürschloss haustürtürschloss",
        "küchen türschloss hausschlosstür haustürenschloss haustüren haustr haustürx hauszz");
  }

  @Test
  void readsAnAndroidWordList() throws IOException {
    String list =
        """
        # Exported by hand, with word=none
        dictionary=main:en_gb,locale=en_GB,description=Tools,date=1,version=54
         word=chisel,f=120,flags=,originalFreq=120
          bigram=edge,f=40
          ngram=mallet,f=3
          prev_word[0]=sharp
         f=90,word=awl
         word=e=mc2,f=5
         word=darn,f=0,possibly_offensive=true
         word=chisle,not_a_word=true,f=0
          shortcut=rasp,f=whitelist
         not_a_word=TRUE,word=awll
         word=adze,f=7,not_a_word=false
        # word=gone,f=1
        """;
    assertWords(
        gzip("tools", list),
        "",
        "chisel awl e=mc2 darn adze",
        "edge mallet sharp chisle rasp awll gone none");
  }

  @ParameterizedTest
  @ValueSource(strings = {" word=1,000,f=9", "word=awl;f=9", "\"word=awl\",\"f=9\""})
  void refusesAnAndroidEntryThatItWouldMisread(String line) throws IOException {
    Path file = write("list.combined", "dictionary=main:en\n" + line + "\n");
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 2: expected name=value");
  }

  @Test
  void refusesWhatItCannotReadByName() throws IOException {
    Path binary =
        Files.write(
            folder.resolve("main.dict"), HexFormat.of().parseHex("9bc13afe00ca00000000007a"));
    assertThatThrownBy(() -> read(binary)).hasMessageContaining("compiled Android dictionary");
    Path xml = write("main.xml", "<wordlist>\n  <w f=\"200\">awl</w>\n</wordlist>\n");
    assertThatThrownBy(() -> read(xml)).hasMessageContaining("Android word list in XML");
    Path empty = write("empty", "dictionary=main:en,locale=en\n");
    assertThatThrownBy(() -> read(empty)).hasMessageContaining("has no words");
    InputSource stream = InputSource.ofText("piped", "1\nlamp/S\n");
    assertThatThrownBy(() -> SpellingDictionary.read(stream, warnings::add))
        .hasMessageContaining("give it as a file");
  }

  @Test
  void aPlainListGivesTheSameModelAsItsWordsDo() throws IOException {
    NgramTable table = table("", "zz yy\n");
    NgramTable added =
        read(write("list", "# tools\nawl  adze\n\nkm/h\nsee-saw\nzz\n"))
            .addTo(table, warnings::add);
    Path fromFile = folder.resolve("file.kgm");
    Path fromWords = folder.resolve("words.kgm");
    Models.save(new ModelCompiler().compile(added), OutputTarget.of(fromFile));
    Models.save(
        new ModelCompiler().dictionary(List.of("awl", "adze", "km/h", "see-saw")).compile(table),
        OutputTarget.of(fromWords));
    assertThat(fromFile).hasSameBinaryContentAs(fromWords);
    assertThat(warnings).isEmpty();
  }

  @Test
  void warnsOfAListThatLooksLikeStemsWithFlags() throws IOException {
    assertWords(write("stems.txt", "lamp/S\ncup/S\nsalt\n"), "", "salt lamp/S", "lamps");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("plain word list", "put stems.aff beside it");
  }

  @Test
  void warnsOfAnAffixFileThatIsEmpty() throws IOException {
    assertWords(hunspell("", "1\nlamp/S\n"), "", "lamp", "lamps");
    assertThat(warnings).singleElement().asString().contains("words.aff: it has no affix rules");
  }

  private static List<String> usualForms(NgramTable table, String... words) {
    WrittenFormsBuilder forms = new WrittenFormsBuilder(table);
    return Stream.of(words)
        .map(
            word ->
                forms.get(table.vocabulary().id(word)).stream()
                    .findFirst()
                    .map(WrittenForms.Form::text)
                    .orElse(word))
        .toList();
  }

  @Test
  void bothKindsGiveWrittenFormsThoughMostEntriesAreNouns() throws IOException {
    String aff = "SET UTF-8\nONLYINCOMPOUND O\nSFX E Y 1\nSFX E 0 e .\nPFX H Y 1\nPFX H T -t T\n";
    Path dic = hunspell(aff, "5\nTisch/EH\ntisch/EO\nBerg\nWeg\nneu/E\n");
    Path combined =
        write(
            "de",
            """
            dictionary=main:de
             word=Tisch,f=9
             word=Tische,f=9
             word=neue,f=9
             word=tisch,not_a_word=true
            """);
    NgramTable table = table("", "tisch tische neue\n");
    for (Path file : List.of(dic, combined)) {
      NgramTable asDictionary =
          new WrittenFormsLearner().dictionary(read(file)).learn(table, List.of());
      NgramTable asInput = new WrittenFormsLearner().learn(table, List.of(InputSource.of(file)));
      assertThat(usualForms(asDictionary, "tisch", "tische", "neue"))
          .containsExactly("Tisch", "Tische", "neue");
      assertThat(usualForms(asInput, "tisch", "tische", "neue"))
          .containsExactly("Tisch", "Tische", "neue");
    }
  }

  @Test
  void aDictionaryOfNamesAloneGivesNoWrittenForms() throws IOException {
    NgramTable table = table("", "we will\n");
    SpellingDictionary names = read(hunspell(PLURALS, "2\nWill/S\nMay\n"));
    assertThat(new WrittenFormsLearner().dictionary(names).learn(table, List.of())).isSameAs(table);
  }

  /** The hunspell program gives the same verdict on each word. */
  @ParameterizedTest
  @CsvSource({
    "en_US, en, unlocked cities rewriting, citys unlokced",
    "fr, fr, chevaux mangeâmes œufs, chevals mangeames",
    "de_DE, de, Gärten gegangen Arbeitszimmer Donaudampfschiff, gegeht Arbeitzimmer Gatren"
  })
  void readsDebiansDictionaries(String name, String locale, String valid, String invalid)
      throws IOException {
    Path dic = DEBIAN.resolve(name + ".dic");
    assumeTrue(Files.exists(dic), "needs " + dic);
    assertWords(dic, locale, valid, invalid);
    assertThat(warnings).isEmpty();
  }
}

package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of lexicon converts as the plain one with the same weights does. */
class LexiconKindsTest {
  private static final String MODEL = "\\data\\\nngram 1=2\n\\1-grams:\n-1 山\n-2 衫\n\\end\\\n";

  @TempDir Path folder;

  private List<Route> convert(String lexicon) throws IOException {
    return TextScorer.of(TestModels.compile(MODEL, "exact"))
        .withLexicon(Files.writeString(folder.resolve("any.txt"), lexicon), null)
        .newField(TypingOptions.SENTENCE)
        .at(0, 0)
        .convert("shan", 2, 16);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "---\nname: a\n...\n山\tshan\t1%\n衫\tshan\n",
        "山\tshan\t1%\n衫\tshan\t100%\n",
        "shan\t1\t1\t2302\t山\nshan\t1\t1\t0\t衫\n",
        "a;b;c\n山;shan;-2,0\n衫;shan;\n"
      })
  void convertsAsThePlainLexiconDoes(String lexicon) throws IOException {
    assertThat(convert(lexicon)).isEqualTo(convert("山 shan -2\n衫 shan"));
    assertThat(convert(lexicon).get(0).tokens()).containsExactly("衫");
  }

  @Test
  void onlyAMuchLargerCountBeatsTheModel() throws IOException {
    assertThat(convert("山 shan 70\n衫 shan 80").get(0).tokens()).containsExactly("山");
    assertThat(convert("山 shan 70\n衫 shan 70000").get(0).tokens()).containsExactly("衫");
  }
}

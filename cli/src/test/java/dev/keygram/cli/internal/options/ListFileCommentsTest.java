package dev.keygram.cli.internal.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListFileCommentsTest {
  @TempDir Path folder;

  @Test
  void aCommentMayFollowAnEntryAndAHashInsideOneStays() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("list"), "# all\none # the first, of three\nt#wo\t#2\nc#\n");
    assertThat(ListFile.tokens(file)).containsExactly("one", "t#wo", "c#");
    assertThat(ListFile.blockedWords(file, null)).containsExactly("one", "t#wo", "c#");
  }
}

package dev.keygram.typing.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PackedBytesTest {
  @Property(tries = 200, seed = "1")
  void readsBackWhatWasAdded(@ForAll int number, @ForAll float real, @ForAll String text) {
    String unpaired = text + "\ud83d";
    PackedBytes.Reader reader =
        new PackedBytes.Reader(new PackedBytes().add(unpaired).add(number).add(real).toArray());
    assertThat(reader.nextString()).isEqualTo(unpaired);
    assertThat(reader.nextInt()).isEqualTo(number);
    assertThat(reader.nextFloat()).isEqualTo(real);
    assertThat(reader.hasMore()).isFalse();
  }
}

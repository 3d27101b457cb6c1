package dev.keygram.formats.internal.container;

import dev.keygram.formats.internal.bits.Bytes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code .kgm} file holds: a format's name and version, named properties, and named sections
 * of bytes. A writer fills it in; after that, threads may share it.
 */
public final class ModelFile {
  private final String format;
  private final int formatVersion;
  private final SortedMap<String, String> properties = new TreeMap<>();
  private final Map<String, Bytes> sections = new LinkedHashMap<>();

  public ModelFile(String format, int formatVersion) {
    this.format = format;
    this.formatVersion = formatVersion;
  }

  public String format() {
    return format;
  }

  public int formatVersion() {
    return formatVersion;
  }

  public void setProperty(String name, Object value) {
    properties.put(name, value.toString());
  }

  public String property(String name) {
    return required(properties.get(name), name);
  }

  /** Returns the properties, sorted by name. */
  public Map<String, String> properties() {
    return Collections.unmodifiableMap(properties);
  }

  public void addSection(String name, Bytes bytes) {
    sections.put(name, bytes);
  }

  /** Adds a section of order {@code n}. Order 2 and the part "keys" give the name "2-gram keys". */
  public void addSection(int n, String part, Bytes bytes) {
    addSection(nameOf(n, part), bytes);
  }

  public Bytes section(String name) {
    return required(sections.get(name), name);
  }

  public Bytes section(int n, String part) {
    return section(nameOf(n, part));
  }

  public boolean hasSection(int n, String part) {
    return sections.containsKey(nameOf(n, part));
  }

  /** Returns the sections in file order. */
  public Map<String, Bytes> sections() {
    return Collections.unmodifiableMap(sections);
  }

  private static String nameOf(int n, String part) {
    return n + "-gram " + part;
  }

  private static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalArgumentException("its \"" + name + "\" is missing");
    }
    return value;
  }
}

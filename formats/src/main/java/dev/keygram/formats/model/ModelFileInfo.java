package dev.keygram.formats.model;

import com.google.common.collect.ImmutableMap;
import java.util.Map;

/**
 * What the {@code .kgm} file of a model consists of. The names of properties and sections belong to
 * a version of a format, so show them to people and do not depend on them.
 *
 * @param formatVersion the version of the format's layout
 * @param properties the options and facts in the file's header, sorted by name
 * @param sectionBytes the size of each section, in file order. The rest of the file is its header
 */
public record ModelFileInfo(
    int formatVersion, Map<String, String> properties, Map<String, Long> sectionBytes) {
  public ModelFileInfo {
    properties = ImmutableMap.copyOf(properties);
    sectionBytes = ImmutableMap.copyOf(sectionBytes);
  }
}

/**
 * Programs that make the project's own data. Each runs from its source file, as in {@code java
 * Homophones.java}, and none is shipped.
 */
@NullMarked
package dev.keygram.tools;

import org.jspecify.annotations.NullMarked;

/**
 * Lets a library's message say which {@link dev.keygram.formats.spi.Setting} it is about, so that
 * the command can add the option that changes it. Like the packages below it, this is for Keygram's
 * own modules, and is not promised to other projects.
 */
@NullMarked
package dev.keygram.formats.spi;

import org.jspecify.annotations.NullMarked;

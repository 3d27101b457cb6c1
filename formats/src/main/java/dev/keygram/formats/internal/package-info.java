/**
 * Joins the readers to the formats. {@link dev.keygram.formats.internal.ModelLoader} reads whatever
 * kind of model a file holds, and {@link dev.keygram.formats.internal.Formats} lists the formats.
 * Nothing at or below this package is promised to other projects.
 */
@NullMarked
package dev.keygram.formats.internal;

import org.jspecify.annotations.NullMarked;

/**
 * How people write the words of a model that has one case. {@link
 * dev.keygram.formats.internal.forms.FormTable} answers lookups, {@link
 * dev.keygram.formats.internal.forms.FormTableBuilder} makes one, and {@link
 * dev.keygram.formats.internal.forms.StoredForms} specifies its sections of a model file.
 */
@NullMarked
package dev.keygram.formats.internal.forms;

import org.jspecify.annotations.NullMarked;

/**
 * What is known of a language and of how people mistype it. {@link
 * dev.keygram.typing.internal.language.Language} holds it, and {@link
 * dev.keygram.typing.internal.language.LanguageFile} reads and writes it as text. The resources
 * beside them are English.
 */
@NullMarked
package dev.keygram.typing.internal.language;

import org.jspecify.annotations.NullMarked;

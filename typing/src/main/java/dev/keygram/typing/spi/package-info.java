/**
 * What training, evaluation and the command need of the typing library besides its API: the {@link
 * dev.keygram.typing.spi.TrainingTokenizer}, the {@link dev.keygram.typing.spi.SpellerFeatures}
 * that weights are fitted to, and the rules for {@link dev.keygram.typing.spi.Words}. It is not
 * promised to other projects.
 */
@NullMarked
package dev.keygram.typing.spi;

import org.jspecify.annotations.NullMarked;

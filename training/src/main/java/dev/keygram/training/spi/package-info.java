/** What the command needs of training besides its API. It is not promised to other projects. */
@NullMarked
package dev.keygram.training.spi;

import org.jspecify.annotations.NullMarked;

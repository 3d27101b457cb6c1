/**
 * Imports, prunes, compiles, stores and opens n-gram models, with no server.
 *
 * <p>To query a model, start at {@link dev.keygram.formats.Models#open}. To make one, get an {@link
 * dev.keygram.formats.model.NgramTable} from a {@link dev.keygram.formats.ModelReader} or from
 * training, cut it down with a {@link dev.keygram.formats.Pruner} if you wish, give it to a {@link
 * dev.keygram.formats.ModelCompiler}, and {@link dev.keygram.formats.Models#save save} the result.
 */
@NullMarked
package dev.keygram.formats;

import org.jspecify.annotations.NullMarked;

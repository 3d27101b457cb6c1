package dev.keygram.cli.internal.model;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Pruner;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.training.ContextNetworkLearner;
import dev.keygram.training.SpellingDictionary;
import dev.keygram.training.WrittenFormsLearner;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a table to a model, as {@link CompileOptions} set them up.
 *
 * @param formSources the texts and lists that the learner reads
 * @param networkSources the texts to train a context network on
 */
record Compilation(
    Pruner pruner,
    WrittenFormsLearner learner,
    List<InputSource> formSources,
    List<InputSource> networkSources,
    @Nullable SpellingDictionary dictionary,
    ModelCompiler compiler) {
  /** Returns the same steps, with a change made to each list of texts that they read. */
  Compilation withSources(UnaryOperator<List<InputSource>> change) {
    return new Compilation(
        pruner,
        learner,
        change.apply(formSources),
        change.apply(networkSources),
        dictionary,
        compiler);
  }

  LanguageModel run(NgramTable table, ProgressListener progress) throws IOException {
    NgramTable pruned = pruner.listener(progress).prune(table);
    NgramTable cased = learner.listener(progress).learn(pruned, formSources);
    NgramTable whole = new ContextNetworkLearner().listener(progress).learn(cased, networkSources);
    return compiler
        .listener(progress)
        .compile(dictionary == null ? whole : dictionary.addTo(whole, progress));
  }
}

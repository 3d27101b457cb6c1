package dev.keygram.typing.internal.spell;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.typing.internal.language.Articles;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.Word;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The language's {@link Articles} in one model's words. A model without a locale is taken for
 * English but may not be, and in French "a" may well come before a vowel. So the rule holds only if
 * the model's own n-grams mostly keep it. It is immutable.
 */
final class ArticleRule {
  /** How many of the likeliest words it tries after each article. */
  private static final int SAMPLE = 2000;

  /** The largest share of an article's probability that may go to words that it does not suit. */
  private static final double MAX_BREACHES = 0.5;

  /** The ids of the article that suits a word, and of the one that does not. */
  record Choice(int right, int wrong) {}

  private final Articles articles;
  private final VocabularyIndex words;
  private final boolean holds;

  /** The ids of both forms if the rule holds, and otherwise none. */
  private final int[] forms;

  /** Each choice, by the form that is wrong in it. */
  private final Map<String, Choice> choices = new HashMap<>();

  ArticleRule(LanguageModel model, VocabularyIndex words, Articles articles) {
    this.articles = articles;
    this.words = words;
    holds =
        !articles.forms().isEmpty()
            && articles.forms().stream().allMatch(form -> isKept(model, form));
    List<Integer> ids = Lists.transform(articles.forms(), words.trie()::find);
    forms = holds ? Ints.toArray(ids) : new int[0];
    for (int wrong = 0; wrong < ids.size(); wrong++) {
      choices.put(articles.forms().get(wrong), new Choice(ids.get(1 - wrong), ids.get(wrong)));
    }
  }

  private boolean isKept(LanguageModel model, String form) {
    int article = words.trie().find(form);
    if (article == WordTrie.NONE) {
      return false;
    }
    ContextScorer scorer = new ContextScorer(model);
    scorer.start(IntList.of(article));
    double all = 0;
    double breaches = 0;
    for (int id = 1; id < Math.min(SAMPLE, model.vocabulary().size()); id++) {
      String wrong = wrongFormBefore(model.vocabulary().word(id));
      if (wrong != null) {
        scorer.rewind();
        double probability = Math.pow(10, scorer.add(id));
        all += probability;
        breaches += wrong.equals(form) ? probability : 0;
      }
    }
    return breaches <= MAX_BREACHES * all;
  }

  private @Nullable String wrongFormBefore(String word) {
    return Characters.isPlainWord(word) ? articles.wrongBefore(words.rules().fold(word)) : null;
  }

  /** Returns whether a word is an article that has to suit the next. */
  boolean isArticle(int id) {
    return Ints.contains(forms, id);
  }

  /** Returns which article suits a word, or null if its spelling does not tell. */
  @Nullable Choice before(Word next) {
    // An acronym may be said as a word or letter by letter.
    String wrong =
        holds && next.capitals() != Word.Capitals.ALL ? wrongFormBefore(next.normalized()) : null;
    return wrong == null ? null : choices.get(wrong);
  }
}

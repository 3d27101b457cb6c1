package dev.keygram.typing.internal.suggest;

/**
 * Something that a {@link Search} does later, unless the floor has by then risen above the most
 * that it could score.
 */
abstract class Step implements Comparable<Step> {
  final float highestScore;

  Step(float highestScore) {
    this.highestScore = highestScore;
  }

  abstract void take();

  @Override
  public int compareTo(Step other) {
    return Float.compare(other.highestScore, highestScore);
  }
}

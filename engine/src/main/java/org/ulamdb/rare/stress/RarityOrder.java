package org.ulamdb.rare.stress;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The outcomes of a choice from the rarest up, so that its rare ones form a tail. */
final class RarityOrder {
  private final double[] chances;

  /** By rank, the chance of that outcome or a rarer one. */
  private final double[] cumulative;

  /** By rank, the uniform number in the middle of those that pick it. */
  private final double[] middles;

  RarityOrder(double[] chances) {
    this.chances = chances;
    double[] ends = chances.clone();
    accumulate(ends);
    int[] order =
        IntStream.range(0, chances.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> chances[i])
                    .thenComparing(Comparator.reverseOrder()))
            .mapToInt(Integer::intValue)
            .toArray();
    middles = Arrays.stream(order).mapToDouble(i -> ends[i] - chances[i] / 2).toArray();
    cumulative = Arrays.stream(order).mapToDouble(i -> chances[i]).toArray();
    accumulate(cumulative);
  }

  private static void accumulate(double[] values) {
    for (int i = 1; i < values.length; i++) {
      values[i] += values[i - 1];
    }
  }

  boolean isOf(double[] others) {
    return Arrays.equals(chances, others);
  }

  /** A uniform number that picks the outcome at which the tail has some chance. */
  double middleOfOutcomeAt(double chance) {
    int rank = Arrays.binarySearch(cumulative, chance);
    return middles[Math.min(rank < 0 ? ~rank : rank, middles.length - 1)];
  }
}

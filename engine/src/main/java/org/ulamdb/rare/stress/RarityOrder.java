package org.ulamdb.rare.stress;

import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.VectorSorter;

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
    int count = chances.length;
    ColumnVector sorted = new ColumnVector(DataType.DOUBLE).reset(count);
    System.arraycopy(chances, 0, sorted.doubles(), 0, count);
    // Read backwards, this has the later of two equal chances first.
    int[] order =
        new VectorSorter(MemoryAccount.unlimited())
            .sort(count, new VectorSorter.Key(sorted, true, false));
    middles = new double[count];
    cumulative = new double[count];
    for (int rank = 0; rank < count; rank++) {
      int outcome = order[count - 1 - rank];
      middles[rank] = ends[outcome] - chances[outcome] / 2;
      cumulative[rank] = chances[outcome];
    }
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

package org.ulamdb.rare.stress;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Two stressed worlds. In both, one group of the random numbers lies as far out as a chance, each
 * number in the opposite tail to that which it has in the twin. The other numbers are plain, and
 * the same in both.
 *
 * @param partition pairs with the same number divide the random numbers into the same groups
 * @param groups how many there are, a power of two
 * @param weight the probability of the range of chances for which the pair stands
 */
record StressPair(double chance, int partition, int groups, int group, double weight) {
  /** No outcome is looked for that is rarer than this. */
  static final double RAREST = 1e-13;

  /**
   * Pairs for chances from one down, with a partition on each rung. The rungs are closest at the
   * top, where an outcome of a given size matters most.
   */
  static List<StressPair> ladder(double top, int rungs, IntUnaryOperator groupsOfRung) {
    List<StressPair> pairs = new ArrayList<>();
    for (int rung = 0; rung < rungs; rung++) {
      double weight = chance(top, rung, rungs) - chance(top, rung + 1, rungs);
      int groups = groupsOfRung.applyAsInt(rung);
      for (int group = 0; group < groups; group++) {
        pairs.add(new StressPair(chance(top, rung + 0.5, rungs), rung, groups, group, weight));
      }
    }
    return pairs;
  }

  private static double chance(double top, double rung, int rungs) {
    return top * StrictMath.pow(RAREST / top, rung * rung / rungs / rungs);
  }
}

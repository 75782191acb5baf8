package org.ulamdb.rare.tail;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sampled world of a tail: its score, its row, and its weight as a share of one root.
 *
 * @param root the plain world that it descends from, which its relatives share
 * @param values the row's boxed values
 * @param outOfDigits whether it rests on a uniform number that is as extreme as its digits allow
 * @param numbers the random numbers behind it, if the sampler was asked to keep them
 */
public record TailWorld(
    double score,
    double weight,
    long root,
    List<@Nullable Object> values,
    boolean outOfDigits,
    LatentTable.@Nullable Row numbers)
    implements Serializable {

  /** A plain world, which is its own root. */
  public TailWorld(double score, long root, List<@Nullable Object> values) {
    this(score, 1, root, values, false, null);
  }

  public TailWorld withWeight(double other) {
    return new TailWorld(score, other, root, values, outOfDigits, numbers);
  }

  public TailWorld withRoot(long other) {
    return new TailWorld(score, weight, other, values, outOfDigits, numbers);
  }

  TailWorld withValues(List<@Nullable Object> others) {
    return new TailWorld(score, weight, root, others, outOfDigits, numbers);
  }
}

package org.ulamdb.estimate;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeasureSample;

/**
 * The Monte Carlo sample of all of a query's keys and measures in the same worlds, so that they can
 * be set against one another. Worlds are known by their places in the arrays.
 */
public interface JointSample {
  /** The keys that some world has, in no order. */
  Set<GroupKey> keys();

  /**
   * A measure's value in each world. It is NaN where there is none, and a value that is itself NaN
   * is given as infinite. The caller may keep the array, and must not change it.
   */
  double[] values(GroupKey key, int measure);

  /** Some quantity, given in the same way, with the estimators that suit these worlds. */
  MeasureSample sampleOf(double[] values);

  /** The weights of the first worlds, unless all are equal. Any later worlds have none. */
  Optional<double[]> weights();

  ConfidenceLevel confidence();

  /** Tells the order in which keys will be read, for a sample that does not fit in memory. */
  default void willRead(List<GroupKey> order) {}

  /** Its worlds as independent parts, each with few enough values to be held at once. */
  default Iterable<JointSample> batches() {
    return List.of(this);
  }

  /** What the interval of each contrast lacks, for outcomes that the model has and it has not. */
  default List<Allowance> unseen(List<Contrast> contrasts) {
    return Collections.nCopies(contrasts.size(), Allowance.NONE);
  }
}

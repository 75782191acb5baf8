package org.ulamdb.estimate;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.MeasureSample;

/**
 * The Monte Carlo sample of all of a query's keys and measures in the same worlds, so that they can
 * be set against one another. Worlds are known by their places in the arrays.
 */
public interface JointSample {
  /** The number of worlds. */
  int size();

  /** The keys that some world has, in no order. */
  Set<GroupKey> keys();

  /**
   * A measure's value in each world. It is NaN where there is none, and a value that is itself NaN
   * is given as infinite. The array lasts as long as the sample, and must not be changed.
   */
  double[] values(GroupKey key, int measure);

  /** Some quantity, given in the same way, with the estimators that suit these worlds. */
  MeasureSample sampleOf(double[] values);

  /** The weights of the first worlds, unless all are equal. Any later worlds have none. */
  Optional<double[]> weights();

  ConfidenceLevel confidence();

  /** The standard error of the mean of some terms, which are near 0 or 1 and never NaN. */
  default double errorOfMean(double[] terms) {
    return sampleOf(terms).mean().error();
  }

  /** How many threads may call {@link #values} and {@link #errorOfMean} at once. */
  default int threads() {
    return 1;
  }

  /** Tells the order in which keys will be read, for a sample that does not fit in memory. */
  default void willRead(List<GroupKey> order) {}

  /**
   * Folds its worlds into a result, in independent batches whose values can be held at once. It may
   * start again.
   */
  default <T> T inBatches(Supplier<T> start, BiConsumer<T, JointSample> add) {
    T result = start.get();
    add.accept(result, this);
    return result;
  }

  /** What the interval of each contrast lacks, for outcomes that the model has and it has not. */
  default List<Allowance> unseen(List<Contrast> contrasts) {
    return Collections.nCopies(contrasts.size(), Allowance.NONE);
  }
}

package org.ulamdb.estimate.statistics;

import java.util.List;

/**
 * The Monte Carlo sample of one measure for one key: its values in the worlds in which it is not
 * NULL, with the estimators that suit the way those worlds were drawn. Every output form reads its
 * figures from here, whatever the method. All but {@link #worlds}, {@link #presence} and {@link
 * #equallyWeighted} need a sample that is not {@link #isEmpty empty}.
 */
public sealed interface MeasureSample
    permits IndependentSample, ReplicatedSample, WeightedSample, WidenedSample {
  /** The number of worlds to report, which counts those without a value. */
  int worlds();

  /** The share of the worlds, by weight, in which the measure has a value. */
  double presence();

  default boolean isEmpty() {
    return presence() == 0;
  }

  /** Whether the standard deviation, and the error and interval of the mean, can be estimated. */
  boolean hasVariance();

  MeanEstimate mean();

  double standardDeviation();

  double min();

  double max();

  /** The quantiles alone, in the order of the levels, which lie strictly between 0 and 1. */
  double[] quantiles(List<Double> levels);

  /** The same with their intervals and shortfalls. */
  List<QuantileEstimate> quantileEstimates(List<Double> levels);

  /** Values of equal weight that have the sample's distribution, in no order. */
  double[] equallyWeighted();

  /** One of its means, with the spread of independent worlds that would have the same error. */
  default ClampedMean asIfIndependent(ClampedMean figure) {
    return figure;
  }
}

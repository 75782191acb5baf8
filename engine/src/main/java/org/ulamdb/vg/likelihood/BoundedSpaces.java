package org.ulamdb.vg.likelihood;

import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.likelihood.SearchAxis.fraction;
import static org.ulamdb.vg.likelihood.SearchAxis.gap;
import static org.ulamdb.vg.likelihood.SearchAxis.place;
import static org.ulamdb.vg.likelihood.SearchAxis.positive;

import com.google.common.primitives.Doubles;
import org.ulamdb.vg.likelihood.SearchSpace.Smoothness;

/** The search spaces of the continuous families that have two ends. */
final class BoundedSpaces {
  private BoundedSpaces() {}

  /** The axes are the sum of the two shapes, and the mean. */
  static SearchSpace beta(Observations data) {
    double mean = data.shape.mean;
    double concentration = mean / data.shape.sd * (1 - mean) / data.shape.sd - 1;
    return SearchSpace.of(
        values -> new double[] {values[0] * values[1], values[0] * (1 - values[1])},
        positive(concentration),
        fraction(mean, 0, 0));
  }

  /** Above a threshold the lower end leaves no trace, so the distribution starts there. */
  static SearchSpace uniform(Observations data) {
    SampleShape sample = data.shape;
    double spacing = sample.range() / data.size();
    SearchSpace space =
        data.isTruncated()
            ? SearchSpace.of(
                values -> new double[] {data.threshold, sample.max + values[0]},
                gap(spacing, sample.max))
            : SearchSpace.of(
                values -> new double[] {sample.min - values[1], sample.max + values[0]},
                gap(spacing, sample.max),
                gap(spacing, sample.min));
    return space.withPrior(BoundedSpaces::logPriorOfEnds).inClosedForm();
  }

  static SearchSpace triangular(Observations data) {
    return withMode(data, 1).with(Smoothness.KINKED);
  }

  static SearchSpace pert(Observations data) {
    return withMode(data, 4);
  }

  /** Takes the weight of the mode in the mean, where each end has the weight 1. */
  private static SearchSpace withMode(Observations data, double modeWeight) {
    SampleShape sample = data.shape;
    double margin = sample.range() / Math.sqrt(data.size());
    double mean = (sample.mean - sample.min + margin) / (sample.range() + 2 * margin);
    return SearchSpace.of(
            values -> {
              double low = sample.min - values[2];
              double high = sample.max + values[1];
              double mode = values[0] == 1 ? high : Math.min(high, low + values[0] * (high - low));
              return new double[] {low, mode, high};
            },
            place(Doubles.constrainToRange((mean * (modeWeight + 2) - 1) / modeWeight, 0.05, 0.95)),
            gap(margin, sample.max),
            gap(margin, sample.min))
        .withPrior(BoundedSpaces::logPriorOfEnds);
  }

  /** Flat in the location, and in the logarithm of the width. */
  static double logPriorOfEnds(double[] parameters) {
    return -log(parameters[parameters.length - 1] - parameters[0]);
  }
}

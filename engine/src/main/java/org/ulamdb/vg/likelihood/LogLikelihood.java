package org.ulamdb.vg.likelihood;

import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.likelihood.Observations.Points;

/** The log-likelihood of a sample under a family, as a function of the search's coordinates. */
record LogLikelihood(FittableFamily family, SearchSpace space, Observations data, Points points) {
  static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

  static LogLikelihood of(FittableFamily family, Observations data) {
    return new LogLikelihood(family, family.space.apply(data), data, data.points());
  }

  /** The same by a coarser {@link SampleQuadrature}. */
  LogLikelihood withResolution(double resolution) {
    return new LogLikelihood(family, space, data, data.points(resolution));
  }

  /** Is {@link #IMPOSSIBLE} wherever it is not finite. */
  double at(double[] point) {
    CancellationPoint.poll();
    Distribution distribution = distribution(point);
    if (distribution == null) {
      return IMPOSSIBLE;
    }
    double sum =
        points.exact().sum(distribution::logDensity)
            + points.censored().sum(x -> logAtLeast(distribution, x))
            - data.size() * logObservable(distribution);
    return Double.isFinite(sum) ? sum : IMPOSSIBLE;
  }

  /** The distribution at a point, before any truncation, if its parameters are valid. */
  @Nullable Distribution distribution(double[] point) {
    try {
      Distribution distribution = family.family.distribution(space.parametersAt(point));
      return distribution.minimum() < distribution.maximum() ? distribution : null;
    } catch (InvalidParameterException | ArithmeticException outOfRange) {
      return null;
    }
  }

  /** What a censored value adds. */
  static double logAtLeast(Distribution distribution, double x) {
    return distribution.logTail(distribution.isDiscrete() ? x - 1 : x, TailSide.UPPER);
  }

  /** The log probability above the threshold, which is taken off for each value. */
  double logObservable(Distribution distribution) {
    return distribution.logTail(data.threshold, TailSide.UPPER);
  }
}

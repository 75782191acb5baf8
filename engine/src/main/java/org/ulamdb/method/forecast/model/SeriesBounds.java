package org.ulamdb.method.forecast.model;

import java.io.Serializable;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The range that a series cannot leave. Merely cutting a distribution off at a bound would move its
 * mean, so it is first shifted by as much as keeps the mean where the model has put it.
 */
public record SeriesBounds(double low, double high) implements Serializable {
  public static final SeriesBounds NONE =
      new SeriesBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** A change of the mean by a smaller share of its distance from the bounds is not made good. */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * A forecast at a bound would claim certainty. So it keeps this share of the distance that
   * cutting off alone would give it.
   */
  private static final double LEAST_DISTANCE = 0.25;

  private static final int MOST_DOUBLINGS = 60;

  /** A bounded distribution: that of {@code clamp(value + shift)}. */
  public record Bounded(double point, double shift) {}

  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  public SeriesBounds dividedBy(double unit) {
    return new SeriesBounds(low / unit, high / unit);
  }

  public Bounded apply(PredictiveDistribution unbounded) {
    double point = unbounded.point();
    double outside = below(unbounded, 0) + above(unbounded, 0);
    if (!(outside > NEGLIGIBLE * Math.max(0, Math.min(point - low, high - point)))) {
      return new Bounded(clamp(point), 0);
    }
    double target = target(point, clamp(point + below(unbounded, 0) - above(unbounded, 0)));
    UnivariateFunction excess =
        shift -> point + shift + below(unbounded, shift) - above(unbounded, shift) - target;
    double sign = Math.signum(excess.value(0));
    double reach = outside;
    for (int i = 0; i < MOST_DOUBLINGS && sign * excess.value(-sign * reach) > 0; i++) {
      reach *= 2;
    }
    double far = -sign * reach;
    if (sign == 0 || !(sign * excess.value(far) < 0)) {
      return new Bounded(target, far);
    }
    double share = new BrentSolver(1e-6, 1e-6, 0).solve(10_000, x -> excess.value(x * far), 0, 1);
    return new Bounded(target, share * far);
  }

  private double target(double point, double cutOff) {
    double least = Double.isFinite(low) ? low + LEAST_DISTANCE * (cutOff - low) : low;
    double most = Double.isFinite(high) ? high - LEAST_DISTANCE * (high - cutOff) : high;
    return Math.max(least, Math.min(most, point));
  }

  private double below(PredictiveDistribution distribution, double shift) {
    return Double.isFinite(low) ? distribution.meanExcess(low - shift, -1) : 0;
  }

  private double above(PredictiveDistribution distribution, double shift) {
    return Double.isFinite(high) ? distribution.meanExcess(high - shift, 1) : 0;
  }
}

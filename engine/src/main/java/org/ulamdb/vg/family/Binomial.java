package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.CHANCE;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.ReflectedCount;
import org.ulamdb.vg.distribution.TailSide;

/** The binomial distribution: the number of successes in independent trials. */
public final class Binomial extends EventCountDistribution {
  private final double trials;
  private final double success;
  private final double failure;

  private Binomial(double trials, double success, boolean reversed) {
    super(trials * success, success, reversed);
    this.trials = trials;
    this.success = success;
    this.failure = 1 - success;
  }

  public static DistributionFamily family() {
    return DistributionFamily.counts(
        "Binomial",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(
            given -> of(given.get(0), given.get(1)), required("n", ParameterRange.COUNT), CHANCE));
  }

  public static Distribution of(double trials, double success) {
    if (trials == 0 || success == 0 || success == 1) {
      return PointMass.count(trials * success);
    }
    return success <= 0.5
        ? new Binomial(trials, success, false)
        : new ReflectedCount(trials, new Binomial(trials, 1 - success, true));
  }

  @Override
  public double maximum() {
    return trials;
  }

  @Override
  double probabilityOfZero() {
    return exp(trials * log1p(-success));
  }

  @Override
  double ratio(int count) {
    return (trials - count + 1) * success / (count * failure);
  }

  @Override
  public double mean() {
    return trials * success;
  }

  @Override
  public double variance() {
    return trials * success * failure;
  }

  @Override
  protected double logDensityInside(double x) {
    return BetaFunctions.logBinomialTerm(x, trials - x, success, failure);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return BetaFunctions.logTail(x + 1, trials - x, success, failure, tail.opposite());
  }
}

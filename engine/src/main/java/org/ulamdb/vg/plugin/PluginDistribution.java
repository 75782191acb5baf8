package org.ulamdb.vg.plugin;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Optional;
import org.ulamdb.random.RandomStream;
import org.ulamdb.spi.KnownDistribution;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.TailSide;

/**
 * A distribution from the formulas of a plug-in. Those that it lacks are derived from the others.
 */
public final class PluginDistribution extends Distribution {
  /** Under this, 1 − cdf has fewer than nine digits. */
  private static final double COARSE = 1e-7;

  private static final double SMALLEST_COMPLEMENT = 0x1p-53;
  private static final int HALVINGS = 64;

  /** The trapezoid rule's steps in the logarithm of the distance, and their number on each side. */
  private static final double STEP = 0.2;

  private static final int STEPS = 200;

  private final KnownDistribution formulas;
  private final boolean discrete;
  private final boolean hasPdf;
  private final boolean hasCdf;
  private final boolean hasSurvival;
  private final boolean hasQuantile;

  private PluginDistribution(KnownDistribution formulas, boolean discrete) {
    this.formulas = formulas;
    this.discrete = discrete;
    double possible = clamp(1);
    hasPdf = !Double.isNaN(formulas.pdf(possible));
    hasCdf = !Double.isNaN(formulas.cdf(possible));
    hasSurvival = !Double.isNaN(formulas.survival(possible));
    hasQuantile = !Double.isNaN(formulas.quantile(0.5));
  }

  /** Empty unless it states a tail or a quantile. */
  public static Optional<Distribution> of(KnownDistribution formulas, boolean discrete) {
    PluginDistribution stated = new PluginDistribution(formulas, discrete);
    return stated.hasCdf || stated.hasQuantile ? Optional.of(stated) : Optional.empty();
  }

  @Override
  public double minimum() {
    return formulas.minimum();
  }

  @Override
  public double maximum() {
    return formulas.maximum();
  }

  @Override
  public boolean isDiscrete() {
    return discrete;
  }

  @Override
  public double sample(RandomStream stream) {
    return inverseLogTail(-stream.nextExponential(), TailSide.UPPER);
  }

  @Override
  public double moment(int order, double low, double high) {
    return isWhole(low, high) ? formulas.moment(order) : Double.NaN;
  }

  private boolean integratesPdf() {
    return hasPdf && !discrete && maximum() == Double.POSITIVE_INFINITY;
  }

  @Override
  public double lastResolved() {
    return hasSurvival || integratesPdf()
        ? super.lastResolved()
        : inverseLogTail(log(COARSE), TailSide.UPPER);
  }

  @Override
  protected double logDensityInside(double x) {
    if (hasPdf) {
      return log(formulas.pdf(x));
    }
    double reach = 1e-6 * Math.max(Math.abs(x), 1e-6);
    return discrete ? logMass(x - 1, x) : logMass(x - reach, x + reach) - log(2 * reach);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    if (tail == TailSide.UPPER && hasSurvival) {
      return log(formulas.survival(x));
    }
    double below = hasCdf ? formulas.cdf(x) : levelOf(x);
    if (tail == TailSide.LOWER) {
      return log(below);
    }
    return log(
        1 - below < COARSE && integratesPdf()
            ? integralAbove(x)
            : Math.max(1 - below, SMALLEST_COMPLEMENT));
  }

  /** The cdf from the quantiles, by halving the range of the probability's bits. */
  private double levelOf(double x) {
    long low = 0;
    long high = Double.doubleToRawLongBits(1);
    for (int i = 0; i < HALVINGS && high - low > 1; i++) {
      long middle = (low + high) >>> 1;
      if (formulas.quantile(Double.longBitsToDouble(middle)) <= x) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(low);
  }

  private double integralAbove(double x) {
    double sum = 0;
    for (int i = -STEPS; i <= STEPS && x + distance(x, i) < Double.POSITIVE_INFINITY; i++) {
      double density = formulas.pdf(x + distance(x, i));
      sum += density > 0 ? density * distance(x, i) * STEP : 0;
    }
    return sum;
  }

  private static double distance(double x, int step) {
    return (x == 0 ? 1 : Math.abs(x)) * exp(step * STEP);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double share = exp(logProbability);
    double level =
        tail == TailSide.LOWER
            ? Math.max(share, Double.MIN_NORMAL)
            : 1 - Math.max(share, SMALLEST_COMPLEMENT);
    boolean refines = tail == TailSide.UPPER && share < COARSE && (hasSurvival || integratesPdf());
    if (hasQuantile && !refines) {
      return formulas.quantile(level);
    }
    double guess = hasQuantile ? formulas.quantile(level) : clamp(1);
    // A tail that is a complement never gets below its last digit.
    double target =
        tail == TailSide.LOWER || refines
            ? logProbability
            : Math.max(logProbability, log(2 * SMALLEST_COMPLEMENT));
    return discrete
        ? QuantileSearch.discrete(this, target, tail, guess)
        : QuantileSearch.continuous(this, target, tail, guess);
  }
}

package org.ulamdb.method.forecast.model;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.FDistribution;
import org.ulamdb.spi.RandomSource;

/**
 * The estimated variance of a model's future innovations.
 *
 * @param freedom the degrees of freedom of the variance; infinite to take it as known
 */
public record ErrorVariance(double variance, double freedom) {
  private static final int LEAST_RECENT = 8;
  private static final double GROWTH_SIGNIFICANCE = 0.05;

  // Narrowing an interval takes far more evidence than widening it.
  private static final int LEAST_CALM = 100;
  private static final double CALM_SIGNIFICANCE = 1e-4;

  public static ErrorVariance known(double variance) {
    return new ErrorVariance(variance, Double.POSITIVE_INFINITY);
  }

  /**
   * Akaike's final prediction error: the residuals are too small by the share that the parameters
   * have absorbed, and the parameters' own errors add as much again.
   */
  public static ErrorVariance of(double squares, int count, int parameters) {
    int freedom = Math.max(1, count - parameters);
    return new ErrorVariance(squares / freedom * (count + parameters) / count, freedom);
  }

  /**
   * Errors often grow with a series. If the last third of the residuals is clearly larger than the
   * rest, that third is the better guide, and so it is if it is long and far smaller. A missing
   * period's residual is NaN.
   */
  public ErrorVariance orRecent(double[] residuals) {
    double[] all = Arrays.stream(residuals).filter(value -> !Double.isNaN(value)).toArray();
    int recent = all.length / 3;
    int earlier = all.length - recent;
    double late = SeriesMath.meanSquare(Arrays.copyOfRange(all, earlier, all.length));
    double early = SeriesMath.meanSquare(Arrays.copyOf(all, earlier));
    double chance =
        recent >= LEAST_RECENT && late > 0
            ? FDistribution.of(recent, earlier).survivalProbability(Math.min(1e30, late / early))
            : 0.5;
    boolean changed =
        chance < GROWTH_SIGNIFICANCE || (recent >= LEAST_CALM && 1 - chance < CALM_SIGNIFICANCE);
    return changed
        ? new ErrorVariance(variance * late / SeriesMath.meanSquare(all), freedom / 3)
        : this;
  }

  /** From the latest of a long series' residuals, of which none is missing. */
  public static ErrorVariance ofLatest(double[] residuals, int parameters) {
    int count = Math.min(residuals.length, Residuals.MOST);
    double[] latest = Arrays.copyOfRange(residuals, residuals.length - count, residuals.length);
    ErrorVariance all =
        of(SeriesMath.meanSquare(latest) * residuals.length, residuals.length, parameters);
    return new ErrorVariance(all.variance, Math.min(all.freedom, count));
  }

  public double deviation() {
    return Math.sqrt(variance);
  }

  /** The distribution of an error over its estimated standard deviation. */
  public PredictiveDistribution.Shape shape() {
    return new PredictiveDistribution.Shape(freedom);
  }

  /** Draws the true standard deviation, given this estimate, which makes an error Student's. */
  public double drawDeviation(RandomSource random) {
    return Math.sqrt(
        Double.isInfinite(freedom) ? variance : variance * freedom / random.gamma(freedom / 2, 2));
  }
}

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
   * rest, that third is the better guide. A missing period's residual is NaN.
   */
  public ErrorVariance orRecent(double[] residuals) {
    double[] all = Arrays.stream(residuals).filter(value -> !Double.isNaN(value)).toArray();
    int recent = all.length / 3;
    int earlier = all.length - recent;
    double late = SeriesMath.meanSquare(Arrays.copyOfRange(all, earlier, all.length));
    double early = SeriesMath.meanSquare(Arrays.copyOf(all, earlier));
    boolean grown =
        recent >= LEAST_RECENT
            && late > early
            && FDistribution.of(recent, earlier).survivalProbability(late / early)
                < GROWTH_SIGNIFICANCE;
    return grown
        ? new ErrorVariance(variance * late / SeriesMath.meanSquare(all), freedom / 3)
        : this;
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

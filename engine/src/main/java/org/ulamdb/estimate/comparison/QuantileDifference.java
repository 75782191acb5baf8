package org.ulamdb.estimate.comparison;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.WorldWeights;
import org.ulamdb.estimate.statistics.ConfidenceInterval;
import org.ulamdb.estimate.statistics.MeanEstimate;

/**
 * The paired estimate of a difference of quantiles. By Bahadur's representation, a quantile's error
 * is that of the share of worlds below it, times the slope of the quantile function. So the
 * difference has the variance (σ₁ − σ₂)² + 2σ₁σ₂(1 − ρ), where ρ is the correlation of the two
 * indicators of being below. The slopes are read across each quantile's own interval, as in
 * Woodruff's method.
 */
final class QuantileDifference {
  private static final int STEPS = KeyFigure.STEPS;
  private static final int[] ENDS_AND_MIDDLE = {0, STEPS, 2 * STEPS};

  private final JointSample worlds;
  private final WorldWeights weights;
  private final double level;
  private final double normal;
  private final double count;
  private final double critical;

  /** The distance in logits from the level to the outer ones. */
  private final double reach;

  private final Neighbourhood own;
  private final Neighbourhood base;

  /**
   * How well the worlds give the share of a key's values that are below its quantile.
   *
   * @param count the number of independent worlds that they are worth, if that is fewer
   * @param critical the number of standard errors that its interval reaches on the shorter side
   */
  private record ShareBelow(double count, double critical) {}

  private QuantileDifference(KeyFigure figure, KeyFigure baseline, JointSample worlds) {
    this.worlds = worlds;
    level = figure.quantile().orElseThrow().level();
    normal = worlds.confidence().criticalValue(Double.POSITIVE_INFINITY);
    weights = new WorldWeights(worlds);
    ShareBelow first = shareBelow(figure);
    ShareBelow second = shareBelow(baseline);
    count = Math.min(first.count(), second.count());
    critical = Math.max(first.critical(), second.critical());
    reach = normal / Math.sqrt(count * level * (1 - level));
    own = new Neighbourhood(figure);
    base = new Neighbourhood(baseline);
  }

  /** Gives nothing unless both quantiles are finite. */
  static Optional<MeanEstimate> of(KeyFigure figure, KeyFigure baseline, JointSample worlds) {
    double difference = figure.value() - baseline.value();
    if (!Double.isFinite(difference)) {
      return Optional.empty();
    }
    if (isOpen(figure) || isOpen(baseline)) {
      ConfidenceInterval own = figure.quantileInterval();
      ConfidenceInterval base = baseline.quantileInterval();
      return Optional.of(
          new MeanEstimate(
              difference,
              Double.POSITIVE_INFINITY,
              own.low() - base.high(),
              own.high() - base.low(),
              false));
    }
    return Optional.of(new QuantileDifference(figure, baseline, worlds).estimate(difference));
  }

  private ShareBelow shareBelow(KeyFigure figure) {
    double below = weights.shareAtMost(figure.values(), figure.value());
    double worth = weights.effectiveCount(figure.values());
    MeanEstimate share = worlds.sampleOf(indicators(figure, figure.value(), below)).mean();
    return below < 1 && share.error() > 0
        ? new ShareBelow(
            Math.min(worth, below * (1 - below) / (share.error() * share.error())),
            Math.max(
                normal,
                Math.min(share.high() - share.value(), share.value() - share.low())
                    / share.error()))
        : new ShareBelow(worth, normal);
  }

  /** The influence of each world on the share of a key's values that are at most an edge. */
  private static double[] indicators(KeyFigure figure, double edge, double share) {
    double[] values = figure.values();
    double scale = 1 / figure.sample().presence();
    double[] terms = new double[values.length];
    for (int world = 0; world < terms.length; world++) {
      terms[world] =
          Double.isNaN(values[world]) ? 0 : scale * ((values[world] <= edge ? 1 : 0) - share);
    }
    return terms;
  }

  private static boolean isOpen(KeyFigure figure) {
    return !Double.isFinite(figure.quantileInterval().high() - figure.quantileInterval().low());
  }

  private MeanEstimate estimate(double difference) {
    double[] differences = new double[own.quantiles.length];
    Arrays.setAll(differences, i -> own.quantiles[i] - base.quantiles[i]);
    double discordance = discordance();
    double first = own.error();
    double second = base.error();
    double error =
        Math.sqrt(
            (first - second) * (first - second)
                + Math.max(2 * first * second * discordance, roughness(differences)));
    double low = difference - critical * error;
    double high = difference + critical * error;
    if (own.jumps() || base.jumps()) {
      // A discrete quantile jumps, and its error is far from normal.
      low = Math.min(low, Doubles.min(differences));
      high = Math.max(high, Doubles.max(differences));
    }
    return new MeanEstimate(difference, error, low, high, false);
  }

  /** 1 − ρ, pooled over three levels, as few worlds may lie below just one of the two quantiles. */
  private double discordance() {
    double apart = 0;
    double together = 0;
    for (int step : ENDS_AND_MIDDLE) {
      double[] first = own.indicatorsAt(step);
      double[] second = base.indicatorsAt(step);
      double firstError = own.measure(first, step);
      double secondError = base.measure(second, step);
      Arrays.setAll(first, world -> first[world] - second[world]);
      double error = worlds.errorOfMean(first);
      apart += error * error - (firstError - secondError) * (firstError - secondError);
      together += 2 * firstError * secondError;
    }
    return together > 0 ? Math.max(0, apart / together) : 0;
  }

  /**
   * Where two keys put the worlds in the same order, ρ is 1, but the difference still has the noise
   * of one world. Its variance shows in the second differences, and is less than that of a swap.
   */
  private double roughness(double[] differences) {
    double squares = 0;
    for (int i = 1; i < differences.length - 1; i++) {
      double bend = differences[i - 1] - 2 * differences[i] + differences[i + 1];
      squares += bend * bend;
    }
    double ranks = 2 * reach * count * level * (1 - level);
    return Math.min(
        squares / 6 / (differences.length - 2), own.width() * base.width() / (ranks * ranks));
  }

  /** One key's quantiles across the interval of the one in question. */
  private final class Neighbourhood {
    private final KeyFigure figure;
    private final double[] quantiles;
    private final double[] shares = new double[2 * STEPS + 1];

    /** At each level, the variance of the share below, over that in independent worlds. */
    private final double[] designEffects = new double[2 * STEPS + 1];

    Neighbourhood(KeyFigure figure) {
      this.figure = figure;
      quantiles = figure.quantilesAround(reach);
      for (int step : ENDS_AND_MIDDLE) {
        shares[step] = weights.shareAtMost(figure.values(), quantiles[step]);
      }
    }

    double width() {
      return quantiles[2 * STEPS] - quantiles[0];
    }

    boolean jumps() {
      return width() > 0
          && IntStream.range(0, 2 * STEPS).anyMatch(i -> quantiles[i] == quantiles[i + 1]);
    }

    double[] indicatorsAt(int step) {
      return indicators(figure, quantiles[step], shares[step]);
    }

    /** The error of the mean of its indicators at a step. */
    double measure(double[] indicators, int step) {
      double error = worlds.errorOfMean(indicators);
      double binomial = shares[step] * (1 - shares[step]) / count;
      designEffects[step] = binomial > 0 ? error * error / binomial : 0;
      return error;
    }

    /**
     * The standard error of the quantile, once its indicators have been measured. In stratified
     * worlds the design effect swings with the level, and may vanish just where it was measured.
     */
    double error() {
      double margin =
          jumps()
              ? Math.max(quantiles[2 * STEPS] - quantiles[STEPS], quantiles[STEPS] - quantiles[0])
              : width() / 2;
      double around = Arrays.stream(designEffects).filter(effect -> effect > 0).average().orElse(1);
      return margin / normal * Math.sqrt(Math.max(designEffects[STEPS], around));
    }
  }
}

package org.ulamdb.method.durability.levels;

import java.io.Serializable;
import java.util.Arrays;
import org.ulamdb.random.ReproducibleMath;

/** A regression of the probability of a hit on one score, whose logarithm is piecewise linear. */
final class LogProbabilityCurve implements Serializable {
  private static final long serialVersionUID = 1;

  /** The logarithm that stands for no chance. Its exponential is still a normal number. */
  static final double LOG_OF_ZERO = -690;

  private static final int SAMPLES_PER_KNOT = 32;
  private static final int MAX_KNOTS = 64;
  private static final int ITERATIONS = 3;

  /** An outcome of this many times its fitted value is a leap: an outlier from one large move. */
  private static final double LEAP = 6;

  /** If leaps make up more than this share of the probability, the knots are set wider for them. */
  private static final double BY_LEAPS = 0.15;

  /**
   * Leaps are few, and a knot that has none is far too low. Hits from there would have large
   * weights.
   */
  private static final int SAMPLES_PER_KNOT_FOR_LEAPS = 96;

  /** Keeps products of ratios finite. */
  private static final double MAX_RATIO = 1e100;

  private final Knots knots;
  private final double[] logs;
  private final double shareOfLeaps;

  /**
   * Fits the paths' estimated probabilities of a hit one stage later. At each knot the outcomes
   * near it are to average the fitted values, in ratio: the estimating equation of a gamma model
   * with a log link.
   *
   * @param outcomes all above zero
   * @param weights the paths' weights. Of states with one score the common ones count most, or they
   *     would be given the chance of the rare ones, and be split in vain.
   * @param stretched whether rare draws were made common. The states that they lead to stand apart,
   *     and need knots of their own.
   */
  static LogProbabilityCurve fit(
      double[] scores, double[] outcomes, double[] weights, boolean stretched) {
    LogProbabilityCurve fine = new LogProbabilityCurve(scores, outcomes, weights, SAMPLES_PER_KNOT);
    return !stretched && fine.shareOfLeaps > BY_LEAPS
        ? new LogProbabilityCurve(scores, outcomes, weights, SAMPLES_PER_KNOT_FOR_LEAPS)
        : fine;
  }

  private LogProbabilityCurve(
      double[] scores, double[] outcomes, double[] weights, int samplesPerKnot) {
    int size = scores.length;
    knots = Knots.atQuantiles(scores, Math.max(2, Math.min(size / samplesPerKnot, MAX_KNOTS)));
    Samples samples = new Samples(scores);
    double[] counts = samples.relativeToTrend(weights, samples.meanLogs(weights));
    double[] totals = samples.sums(counts);
    logs = samples.meanLogs(outcomes);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] ratios = samples.relativeToTrend(outcomes, logs);
      for (int i = 0; i < size; i++) {
        ratios[i] *= counts[i];
      }
      double[] sums = samples.sums(ratios);
      for (int knot = 0; knot < logs.length; knot++) {
        double moved = totals[knot] > 0 ? logs[knot] + log(sums[knot] / totals[knot]) : logs[knot];
        logs[knot] = Math.max(LOG_OF_ZERO, Math.min(moved, 0));
      }
    }
    shareOfLeaps = shareOfLeaps(samples.relativeToTrend(outcomes, logs));
  }

  private static double shareOfLeaps(double[] ratios) {
    double all = 0;
    double leaps = 0;
    for (double ratio : ratios) {
      all += ratio;
      leaps += ratio > LEAP ? ratio : 0;
    }
    return leaps / all;
  }

  /** Where some scores lie among the knots. */
  private final class Samples {
    private final int[] segments;
    private final double[] fractions;
    private final double[] scratch;
    private final double[] counts;

    Samples(double[] scores) {
      segments = new int[scores.length];
      fractions = new double[scores.length];
      scratch = new double[scores.length];
      for (int i = 0; i < scores.length; i++) {
        segments[i] = knots.segment(scores[i]);
        fractions[i] = knots.fraction(scores[i], segments[i]);
      }
      Arrays.fill(scratch, 1);
      counts = sums(scratch);
    }

    /** For each knot the sum of the values near it, each by its nearness. */
    double[] sums(double[] values) {
      double[] sums = new double[knots.count()];
      for (int i = 0; i < values.length; i++) {
        sums[segments[i]] += values[i] * (1 - fractions[i]);
        sums[segments[i] + 1] += values[i] * fractions[i];
      }
      return sums;
    }

    double[] meanLogs(double[] values) {
      double[] each = values.clone();
      ReproducibleMath.log(each, scratch, each.length);
      double[] means = sums(each);
      for (int knot = 0; knot < means.length; knot++) {
        // Only the second knot of scores that are all the same has no samples.
        means[knot] = counts[knot] > 0 ? means[knot] / counts[knot] : means[0];
      }
      return means;
    }

    /** The values, divided by a function whose logarithms at the knots are given. */
    double[] relativeToTrend(double[] values, double[] trend) {
      double[] ratios = new double[values.length];
      for (int i = 0; i < ratios.length; i++) {
        ratios[i] = -interpolate(trend, segments[i], fractions[i]);
      }
      ReproducibleMath.exp(ratios, scratch, ratios.length);
      for (int i = 0; i < ratios.length; i++) {
        ratios[i] = Math.min(ratios[i] * values[i], MAX_RATIO);
      }
      return ratios;
    }
  }

  private static double log(double value) {
    return StrictMath.log(Math.max(value, Double.MIN_NORMAL));
  }

  private static double interpolate(double[] logs, int segment, double fraction) {
    return logs[segment] + fraction * (logs[segment + 1] - logs[segment]);
  }

  /** Replaces scores with the curve's values. Beyond the scores that were seen it is flat. */
  void apply(double[] scores, int size) {
    for (int i = 0; i < size; i++) {
      int segment = knots.segment(scores[i]);
      scores[i] = interpolate(logs, segment, knots.fraction(scores[i], segment));
    }
  }
}

package org.ulamdb.estimate.statistics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.arrays.Selection;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * Estimates quantiles and expected shortfalls of independent values by order statistics, which it
 * finds by selection and not by sorting. It remembers the ranks for each size of sample, and so
 * belongs to one thread.
 *
 * <p>Its methods take at least one value, and reorder them. NaN counts as the largest. Levels lie
 * strictly between 0 and 1.
 */
public final class QuantileEstimator {
  private final ConfidenceLevel confidence;
  private final Map<Request, List<Ranks>> knownRanks = new HashMap<>();

  private record Request(int count, List<Double> levels) {}

  /**
   * Where a quantile and its bounds lie in the sorted sample, from 0. A bound may lie outside it.
   *
   * @param excess how far level × count falls short of a whole number of values
   */
  private record Ranks(double level, int value, int low, int high, double excess) {}

  public QuantileEstimator(ConfidenceLevel confidence) {
    this.confidence = confidence;
  }

  /** The quantiles alone, in the order of the levels. */
  public double[] values(double[] sample, List<Double> levels) {
    return OrderStatistics.at(sample, valueRanks(sample.length, levels));
  }

  /** Where the quantiles lie in a sorted sample, from 0. */
  int[] valueRanks(int count, List<Double> levels) {
    return ranks(count, levels).stream().mapToInt(Ranks::value).toArray();
  }

  /** The quantiles with their intervals and shortfalls, in the order of the levels. */
  public List<QuantileEstimate> estimate(double[] sample, List<Double> levels) {
    List<Ranks> ranks = ranks(sample.length, levels);
    Selection.select(
        sample,
        ranks.stream()
            .flatMapToInt(rank -> IntStream.of(rank.low(), rank.value(), rank.high()))
            .filter(index -> index >= 0 && index < sample.length)
            .toArray());
    List<QuantileEstimate> quantiles = new ArrayList<>();
    for (Ranks rank : ranks) {
      ConfidenceInterval interval =
          new ConfidenceInterval(
              rank.low() < 0 ? Double.NEGATIVE_INFINITY : sample[rank.low()],
              rank.high() >= sample.length ? Double.POSITIVE_INFINITY : sample[rank.high()]);
      double shortfall = shortfall(sample, rank);
      quantiles.add(
          new QuantileEstimate(
              rank.level(),
              sample[rank.value()],
              interval,
              shortfall,
              Double.isFinite(shortfall)
                  ? shortfallInterval(sample, rank, interval)
                  : ConfidenceInterval.UNBOUNDED));
    }
    return quantiles;
  }

  private List<Ranks> ranks(int count, List<Double> levels) {
    return knownRanks.computeIfAbsent(
        new Request(count, levels),
        unused -> levels.stream().map(level -> ranks(count, level)).toList());
  }

  /**
   * The number of values below the true quantile is binomial, whatever the distribution, so the
   * interval is exact for continuous values and errs on the wide side for discrete ones.
   */
  private Ranks ranks(int count, double level) {
    // In binary 0.07 × 100 exceeds 7, and would pick the eighth value.
    BigDecimal position = BigDecimal.valueOf(level).multiply(BigDecimal.valueOf(count));
    BigDecimal whole = position.setScale(0, RoundingMode.CEILING);
    int value = whole.intValue() - 1;
    BinomialDistribution below = BinomialDistribution.of(count, level);
    return new Ranks(
        level,
        value,
        Math.min(value, below.inverseCumulativeProbability(confidence.tail()) - 1),
        Math.max(value, below.inverseSurvivalProbability(confidence.tail())),
        whole.subtract(position).doubleValue());
  }

  /** The quantile's own value counts with the part of its weight that lies in the tail. */
  private static double shortfall(double[] sample, Ranks rank) {
    boolean upper = rank.level() >= 0.5;
    int from = upper ? rank.value() + 1 : 0;
    int to = upper ? sample.length : rank.value();
    double boundary = sample[rank.value()];
    if (from == to) {
      return boundary;
    }
    double weight = upper ? rank.excess() : 1 - rank.excess();
    double scale = 1 / (to - from + weight);
    if (Double.isFinite(boundary)) {
      // Summing the excesses over the boundary keeps a flat tail exact.
      return boundary + CompensatedSums.ofScaled(sample, from, to, scale, boundary * scale);
    }
    return CompensatedSums.ofScaled(sample, from, to, scale, 0) + (weight > 0 ? boundary : 0);
  }

  /**
   * A shortfall lies beyond its quantile, so it is unbounded where that is. So it is if the sample
   * never varies, which says nothing of how far a rarer value may lie.
   */
  private ConfidenceInterval shortfallInterval(
      double[] sample, Ranks rank, ConfidenceInterval quantile) {
    boolean upper = rank.level() >= 0.5;
    ConfidenceInterval outward = upper ? quantile : quantile.negated();
    ConfidenceInterval bounds = excessInterval(sample, rank.value(), rank.level());
    boolean flat = bounds.low() == bounds.high();
    double low = bounds.low();
    if (outward.high() == Double.POSITIVE_INFINITY) {
      low = outward.low();
    } else if (flat && Double.isFinite(outward.low())) {
      // The tail's one value may be a little rarer than it seems, and leave room for the next.
      low =
          Math.min(
              low, excessInterval(sample, upper ? rank.low() : rank.high(), rank.level()).low());
    }
    boolean open =
        outward.high() == Double.POSITIVE_INFINITY
            || (flat && SampleMoments.of(sample).isConstant());
    ConfidenceInterval interval =
        new ConfidenceInterval(
            Math.max(low, outward.low()), open ? Double.POSITIVE_INFINITY : bounds.high());
    return upper ? interval : interval.negated();
  }

  /**
   * The interval of t + E[(X − t)⁺] / share for the value t at a rank, with X negated for a lower
   * tail. At the quantile that is the shortfall, and the error of t cancels to first order.
   */
  private ConfidenceInterval excessInterval(double[] sample, int rank, double level) {
    boolean upper = level >= 0.5;
    double sign = upper ? 1 : -1;
    double share = upper ? 1 - level : level;
    double edge = sign * sample[rank];
    double[] excesses =
        Arrays.copyOfRange(sample, upper ? rank + 1 : 0, upper ? sample.length : rank);
    Arrays.setAll(excesses, i -> sign * excesses[i] - edge);
    SampleMoments all =
        SampleMoments.of(excesses).plus(SampleMoments.ofCopies(0, sample.length - excesses.length));
    return all.hasVariance()
        ? confidence.ofSkewedMean(
            edge + all.mean() / share,
            all.standardError() / share,
            all.skewness() / Math.sqrt(sample.length))
        : ConfidenceInterval.UNBOUNDED;
  }
}

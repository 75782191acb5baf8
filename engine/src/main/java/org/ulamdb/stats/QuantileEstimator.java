package org.ulamdb.stats;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.arrays.Selection;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * Estimates some quantiles by order statistics, which it finds by selection and not by sorting. It
 * remembers the ranks for each size of sample, and so belongs to one thread.
 *
 * <p>Its methods take at least one value, and reorder them. NaN counts as the largest.
 */
public final class QuantileEstimator {
  private final List<Double> levels;
  private final Confidence confidence;
  private final Map<Integer, List<Ranks>> ranksByCount = new HashMap<>();

  /**
   * Where a quantile and its bounds lie in the sorted sample, from 0. A bound may lie outside it.
   *
   * @param excess how far level × count falls short of a whole number of values
   */
  private record Ranks(double level, int value, int low, int high, double excess) {}

  /** Takes levels strictly between 0 and 1. */
  public QuantileEstimator(List<Double> levels, Confidence confidence) {
    this.levels = List.copyOf(levels);
    this.confidence = confidence;
  }

  /** The quantiles alone, in the order of the levels. */
  public double[] values(double[] sample) {
    List<Ranks> ranks = ranks(sample.length);
    Selection.select(sample, ranks.stream().mapToInt(Ranks::value).toArray());
    return ranks.stream().mapToDouble(rank -> sample[rank.value()]).toArray();
  }

  /** The quantiles with their intervals and shortfalls, in the order of the levels. */
  public List<Quantile> estimate(double[] sample) {
    List<Ranks> ranks = ranks(sample.length);
    Selection.select(
        sample,
        ranks.stream()
            .flatMapToInt(rank -> IntStream.of(rank.low(), rank.value(), rank.high()))
            .filter(index -> index >= 0 && index < sample.length)
            .toArray());
    List<Quantile> quantiles = new ArrayList<>();
    for (Ranks rank : ranks) {
      quantiles.add(
          new Quantile(
              rank.level(),
              sample[rank.value()],
              rank.low() < 0 ? null : sample[rank.low()],
              rank.high() >= sample.length ? null : sample[rank.high()],
              shortfall(sample, rank)));
    }
    return quantiles;
  }

  private List<Ranks> ranks(int count) {
    return ranksByCount.computeIfAbsent(
        count, unused -> levels.stream().map(level -> ranks(count, level)).toList());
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
      return boundary + Sums.ofScaled(sample, from, to, scale, boundary * scale);
    }
    return Sums.ofScaled(sample, from, to, scale, 0) + (weight > 0 ? boundary : 0);
  }
}

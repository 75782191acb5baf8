package org.ulamdb.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.stats.Bin;
import org.ulamdb.stats.Confidence;
import org.ulamdb.stats.Moments;
import org.ulamdb.stats.Quantile;
import org.ulamdb.stats.QuantileEstimator;

/** Computes an output form's rows from the values of one measure for one key. */
@FunctionalInterface
interface Figures {
  /** The values of one measure for one key, which may be reordered, out of so many worlds. */
  record Sample(String measure, double[] values, Moments moments, int worlds) {}

  /** The rows without their keys. */
  List<List<@Nullable Object>> rows(Sample sample);

  static Figures summary(Confidence confidence) {
    QuantileEstimator quantiles = new QuantileEstimator(List.of(0.05, 0.5, 0.95, 0.99), confidence);
    return sample -> {
      Moments moments = sample.moments();
      boolean any = moments.count() > 0;
      List<@Nullable Object> row = new ArrayList<>();
      row.add(sample.measure());
      row.add((double) moments.count() / sample.worlds());
      row.add(any ? moments.mean() : null);
      row.addAll(moments.hasVariance() ? errorBar(moments, confidence) : nulls(4));
      row.addAll(any ? range(sample, quantiles) : nulls(6));
      row.add((long) sample.worlds());
      return List.of(row);
    };
  }

  static Figures quantiles(List<Double> levels, Confidence confidence) {
    QuantileEstimator estimator = new QuantileEstimator(levels, confidence);
    return sample -> {
      List<List<@Nullable Object>> rows = new ArrayList<>();
      if (sample.values().length == 0) {
        levels.forEach(level -> rows.add(row(sample.measure(), level, null, null, null, null)));
        return rows;
      }
      for (Quantile quantile : estimator.estimate(sample.values())) {
        rows.add(
            row(
                sample.measure(),
                quantile.level(),
                quantile.value(),
                quantile.low(),
                quantile.high(),
                quantile.shortfall()));
      }
      return rows;
    };
  }

  static Figures histogram(int bins) {
    return sample -> {
      List<List<@Nullable Object>> rows = new ArrayList<>();
      for (Bin bin : Bin.histogram(sample.values(), bins)) {
        rows.add(row(bin.low(), bin.high(), bin.share()));
      }
      return rows;
    };
  }

  private static List<@Nullable Object> errorBar(Moments moments, Confidence confidence) {
    double halfWidth = confidence.halfWidth(moments);
    return row(
        moments.standardError(),
        moments.mean() - halfWidth,
        moments.mean() + halfWidth,
        moments.standardDeviation());
  }

  private static List<@Nullable Object> range(Sample sample, QuantileEstimator estimator) {
    double[] inner = estimator.values(sample.values());
    Moments moments = sample.moments();
    return row(moments.min(), inner[0], inner[1], inner[2], inner[3], moments.max());
  }

  private static List<@Nullable Object> nulls(int count) {
    return row(new Object[count]);
  }

  private static List<@Nullable Object> row(@Nullable Object... values) {
    return Arrays.<@Nullable Object>asList(values);
  }
}

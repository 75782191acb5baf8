package org.ulamdb.inference;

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
  record Sample(String measure, double[] values, Moments moments, int worlds) {
    /** The share of the worlds that have a value. */
    double presence() {
      return (double) moments.count() / worlds;
    }
  }

  /** Takes rows without their keys. */
  @FunctionalInterface
  interface Rows {
    void add(@Nullable Object... values);
  }

  void write(Sample sample, Rows rows);

  static Figures summary(Confidence confidence) {
    QuantileEstimator estimator = new QuantileEstimator(List.of(0.05, 0.5, 0.95, 0.99), confidence);
    return (sample, rows) -> {
      Moments moments = sample.moments();
      boolean any = moments.count() > 0;
      boolean spread = moments.hasVariance();
      double halfWidth = spread ? confidence.halfWidth(moments) : 0;
      double[] quantiles = any ? estimator.values(sample.values()) : new double[0];
      rows.add(
          sample.measure(),
          sample.presence(),
          any ? moments.mean() : null,
          spread ? moments.standardError() : null,
          spread ? moments.mean() - halfWidth : null,
          spread ? moments.mean() + halfWidth : null,
          spread ? moments.standardDeviation() : null,
          any ? moments.min() : null,
          any ? quantiles[0] : null,
          any ? quantiles[1] : null,
          any ? quantiles[2] : null,
          any ? quantiles[3] : null,
          any ? moments.max() : null,
          sample.worlds());
    };
  }

  static Figures quantiles(List<Double> levels, Confidence confidence) {
    QuantileEstimator estimator = new QuantileEstimator(levels, confidence);
    return (sample, rows) -> {
      if (sample.values().length == 0) {
        levels.forEach(
            level -> rows.add(sample.measure(), level, null, null, null, null, null, null, 0.0));
        return;
      }
      for (Quantile quantile : estimator.estimate(sample.values())) {
        rows.add(
            sample.measure(),
            quantile.level(),
            quantile.value(),
            quantile.interval().low(),
            quantile.interval().high(),
            quantile.shortfall(),
            quantile.shortfallInterval().low(),
            quantile.shortfallInterval().high(),
            sample.presence());
      }
    };
  }

  static Figures histogram(int bins) {
    return (sample, rows) -> {
      for (Bin bin : Bin.histogram(sample.values(), bins)) {
        rows.add(bin.low(), bin.high(), bin.share(), sample.presence());
      }
    };
  }
}

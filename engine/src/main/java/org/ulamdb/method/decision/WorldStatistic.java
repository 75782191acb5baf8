package org.ulamdb.method.decision;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ulamdb.estimate.statistics.QuantileEstimator;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * An aggregate across worlds, with its influence function: what each world adds to its error, to
 * first order (van der Vaart, Asymptotic Statistics, chapter 20). Any smooth formula of such
 * aggregates then has a standard error.
 *
 * <p>Its methods take a value for each world, with NaN for NULL.
 *
 * @param level that of a quantile or a shortfall
 * @param text the call as it was written
 */
record WorldStatistic(Kind kind, double level, boolean isFiltered, String text) {
  /** The functions, each with its names in SQL. */
  enum Kind {
    MEAN("avg", "mean"),
    SUM("sum", "count", "count_if"),
    STDDEV("stddev", "stddev_samp", "stddev_pop"),
    VARIANCE("variance", "var_samp", "var_pop"),
    QUANTILE_CONT("quantile_cont", "median"),
    QUANTILE_DISC("quantile_disc"),
    SHORTFALL("shortfall");

    private final ImmutableList<String> names;

    Kind(String... names) {
      this.names = ImmutableList.copyOf(names);
    }

    static Optional<Kind> named(String name) {
      return Stream.of(values()).filter(kind -> kind.names.contains(name)).findFirst();
    }

    boolean hasLevel() {
      return this == QUANTILE_CONT || this == QUANTILE_DISC || this == SHORTFALL;
    }
  }

  /** The statistic, or NaN if too few worlds have a value. */
  double of(double[] worlds, QuantileEstimator quantiles) {
    double[] values = present(worlds);
    if (values.length == 0) {
      return kind == Kind.SUM ? 0 : Double.NaN;
    }
    return switch (kind) {
      case MEAN -> sum(values) / values.length;
      case SUM -> sum(values);
      case STDDEV -> standardDeviation(values);
      case VARIANCE -> StrictMath.pow(standardDeviation(values), 2);
      case QUANTILE_CONT -> interpolated(values, quantiles);
      case QUANTILE_DISC -> quantile(values, quantiles);
      case SHORTFALL -> {
        double edge = quantile(values, quantiles);
        double beyond = 0;
        for (double value : values) {
          beyond += beyond(value, edge);
        }
        yield edge + beyond / values.length;
      }
    };
  }

  /** For each world a number whose mean over the worlds is the statistic's error. */
  double[] influence(double[] worlds, QuantileEstimator quantiles) {
    double[] values = present(worlds);
    double statistic = of(worlds, quantiles);
    double mean = sum(values) / values.length;
    if (kind == Kind.SUM) {
      return Arrays.stream(worlds)
          .map(value -> worlds.length * (Double.isNaN(value) ? 0 : value) - statistic)
          .toArray();
    }
    double edge = kind.hasLevel() && values.length > 0 ? quantile(values, quantiles) : 0;
    DoubleUnaryOperator own =
        switch (kind) {
          case MEAN, SUM -> value -> value - mean;
          case VARIANCE -> value -> (value - mean) * (value - mean) - statistic;
          case STDDEV ->
              value ->
                  statistic == 0
                      ? 0
                      : ((value - mean) * (value - mean) / statistic - statistic) / 2;
          case SHORTFALL -> value -> edge + beyond(value, edge) - statistic;
          case QUANTILE_CONT, QUANTILE_DISC -> {
            double sparsity = values.length > 0 ? sparsity(values, quantiles) : 0;
            yield value -> sparsity * (level - (value <= edge ? 1 : 0));
          }
        };
    double share = (double) values.length / worlds.length;
    return Arrays.stream(worlds)
        .map(value -> Double.isNaN(value) ? 0 : own.applyAsDouble(value) / share)
        .toArray();
  }

  /** The number of values on the thinner side of its level. */
  double valuesInTail(double[] worlds) {
    return present(worlds).length * Math.min(level, 1 - level);
  }

  /** A copy of the values that are not NULL. */
  private static double[] present(double[] worlds) {
    double[] values = new double[worlds.length];
    int count = 0;
    for (double value : worlds) {
      if (!Double.isNaN(value)) {
        values[count++] = value;
      }
    }
    return count == values.length ? values : Arrays.copyOf(values, count);
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  private static double standardDeviation(double[] values) {
    SampleMoments moments = SampleMoments.of(values);
    return moments.hasVariance() ? moments.standardDeviation() : Double.NaN;
  }

  private double quantile(double[] values, QuantileEstimator quantiles) {
    return quantiles.values(values, List.of(level))[0];
  }

  private double interpolated(double[] values, QuantileEstimator quantiles) {
    double position = level * (values.length - 1);
    double below = Math.floor(position);
    double[] ends =
        quantiles.values(
            values,
            List.of((below + 0.5) / values.length, (Math.ceil(position) + 0.5) / values.length));
    return ends[0] == ends[1] ? ends[0] : ends[0] + (position - below) * (ends[1] - ends[0]);
  }

  /**
   * A value's part in the shortfall, by Rockafellar and Uryasev. As in QUANTILES, a level under 0.5
   * means the lower tail.
   */
  private double beyond(double value, double edge) {
    return level >= 0.5
        ? Math.max(0, value - edge) / (1 - level)
        : Math.min(0, value - edge) / level;
  }

  /** The slope of the quantile function, over a width that shrinks as Hall and Sheather's does. */
  private double sparsity(double[] values, QuantileEstimator quantiles) {
    double width =
        Math.min(
            Math.min(level, 1 - level) / 2,
            1.5 * Math.sqrt(level * (1 - level)) / StrictMath.cbrt(values.length));
    double[] ends = quantiles.values(values, List.of(level - width, level + width));
    return (ends[1] - ends[0]) / (2 * width);
  }
}

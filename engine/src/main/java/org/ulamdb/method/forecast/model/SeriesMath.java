package org.ulamdb.method.forecast.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Statistics and arithmetic on the values of a time series, where NaN is a missing period. */
public final class SeriesMath {
  private static final double ROUNDING = 1e-13;
  private static final double LEAST_RATIO = 1e-9;

  private SeriesMath() {}

  public static double[] map(double[] values, DoubleUnaryOperator function) {
    double[] result = new double[values.length];
    Arrays.setAll(result, t -> function.applyAsDouble(values[t]));
    return result;
  }

  /** The number of periods that have a value. */
  public static int count(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count;
  }

  /** NaN if all are missing. */
  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Double.isNaN(value) ? 0 : value;
    }
    return sum / count(values);
  }

  /** Of values of which none is missing. */
  public static double sumOfSquares(double[] values) {
    return dot(values, values);
  }

  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int t = 0; t < first.length; t++) {
      sum += first[t] * second[t];
    }
    return sum;
  }

  /** Adds a multiple of a vector to another. */
  public static void addTo(double[] sum, double[] vector, double factor) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  /** The sum of the products of values that are a lag apart, where both are there. */
  public static double laggedProducts(double[] values, int lag) {
    double sum = 0;
    for (int t = lag; t < values.length; t++) {
      double product = values[t] * values[t - lag];
      sum += Double.isNaN(product) ? 0 : product;
    }
    return sum;
  }

  public static double meanSquare(double[] values) {
    return mean(map(values, value -> value * value));
  }

  /** The mean square around the mean. */
  public static double variance(double[] values) {
    double mean = mean(values);
    return meanSquare(map(values, value -> value - mean));
  }

  public static double largestMagnitude(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** By so much that ratios of the values, and of their sums, are not lost to rounding. */
  public static boolean arePositive(double[] values) {
    double least = LEAST_RATIO * largestMagnitude(values);
    return Arrays.stream(values).noneMatch(value -> value <= least);
  }

  /** The latest value that is not missing. */
  public static double last(double[] values) {
    return values[lastIndex(values)];
  }

  public static int lastIndex(double[] values) {
    int t = values.length - 1;
    while (Double.isNaN(values[t])) {
      t--;
    }
    return t;
  }

  public static double[] differences(double[] values, int lag) {
    double[] result = new double[Math.max(0, values.length - lag)];
    Arrays.setAll(result, t -> values[t + lag] - values[t]);
    return result;
  }

  /** The slope of the least-squares line against time. */
  public static double slope(double[] values) {
    double mean = mean(values);
    double meanTime = meanTime(values);
    double products = 0;
    double squares = 0;
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        products += (t - meanTime) * (values[t] - mean);
        squares += (t - meanTime) * (t - meanTime);
      }
    }
    return squares == 0 ? 0 : products / squares;
  }

  /** What the least-squares line against time leaves. */
  public static double[] detrended(double[] values) {
    double slope = slope(values);
    double intercept = mean(values) - slope * meanTime(values);
    double[] result = new double[values.length];
    Arrays.setAll(result, t -> values[t] - intercept - slope * t);
    return result;
  }

  private static double meanTime(double[] values) {
    double sum = 0;
    for (int t = 0; t < values.length; t++) {
      sum += Double.isNaN(values[t]) ? 0 : t;
    }
    return sum / count(values);
  }

  /** Whether each period of the season has a value somewhere. */
  public static boolean coverSeason(double[] values, int season) {
    return count(phaseMeans(values, season)) == season;
  }

  /** Whether values that derive from a series differ by no more than its rounding. */
  public static boolean areConstant(double[] values, double[] series) {
    return Math.sqrt(variance(values)) <= ROUNDING * largestMagnitude(series);
  }

  public static double[] lessPhaseMeans(double[] values, int season) {
    double[] means = phaseMeans(values, season);
    double[] result = new double[values.length];
    Arrays.setAll(result, t -> values[t] - means[t % season]);
    return result;
  }

  /** The mean of each period of the season, or NaN where it has no value. */
  public static double[] phaseMeans(double[] values, int season) {
    double[] means = new double[season];
    for (int phase = 0; phase < season; phase++) {
      int count = 0;
      for (int t = phase; t < values.length; t += season) {
        if (!Double.isNaN(values[t])) {
          means[phase] += values[t];
          count++;
        }
      }
      means[phase] /= count;
    }
    return means;
  }
}

package org.ulamdb.vg.likelihood;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The summary statistics from which searches start. Censored values count as if they were exact.
 */
final class SampleShape {
  final WeightedValues values;
  final double count;
  final double min;
  final double max;
  final double mean;
  final double sd;
  final double median;

  SampleShape(WeightedValues values) {
    this.values = values;
    count = values.total();
    min = values.values()[0];
    max = values.values()[values.size() - 1];
    mean = values.mean(x -> x);
    // In units of the range, no square overflows or underflows.
    sd = range() * Math.sqrt(values.mean(x -> square((x - mean) / range())));
    median = values.quantile(0.5);
  }

  /** The shape of a rising function of the values. */
  SampleShape map(DoubleUnaryOperator function) {
    return new SampleShape(
        new WeightedValues(
            Arrays.stream(values.values()).map(function).toArray(), values.weights()));
  }

  SampleShape logarithms() {
    return map(x -> log(x));
  }

  double range() {
    return max - min;
  }

  /** The mean distance from the median. */
  double meanDeviation() {
    return values.mean(x -> Math.abs(x - median));
  }

  /** Half the distance between the quartiles, unless ties make that zero. */
  double quartileDeviation() {
    double half = (values.quantile(0.75) - values.quantile(0.25)) / 2;
    return half > 0 ? half : meanDeviation();
  }

  /** The log of the mean of exp(x / scale), times the scale, which may have either sign. */
  double exponentialMean(double scale) {
    double largest = scale > 0 ? max : min;
    return largest + scale * log(values.mean(x -> exp((x - largest) / scale)));
  }

  private static double square(double x) {
    return x * x;
  }
}

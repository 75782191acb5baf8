package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;
import org.ulamdb.random.HornerScheme;
import org.ulamdb.random.NormalQuantile;

/** The upper tail of the standard normal distribution, and its inverse. */
public final class NormalTail {
  static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  private static final int NODES_PER_UNIT = 16;
  private static final int TABLE_END = 16;
  private static final int TERMS = 9;
  private static final int STEPPING_TERMS = 30;
  private static final int FRACTION_DEPTH = 12;

  /** Taylor coefficients of Mills' ratio around each node. */
  private static final double[][] EXPANSIONS = expansions();

  private NormalTail() {}

  public static double logDensity(double z) {
    return -0.5 * z * z - LOG_ROOT_TWO_PI;
  }

  /** The probability above z ≥ 0. */
  public static double probability(double z) {
    return z == 0 ? 0.5 : exp(logDensity(z)) * millsRatio(z);
  }

  /** Replaces each value by the probability below it. */
  public static void cdf(double[] values, double[] tails, double[] scratch, int count) {
    for (int i = 0; i < count; i++) {
      tails[i] = logDensity(values[i]);
    }
    exp(tails, scratch, count);
    for (int i = 0; i < count; i++) {
      tails[i] = values[i] == 0 ? 0.5 : tails[i] * millsRatio(Math.abs(values[i]));
    }
    for (int i = 0; i < count; i++) {
      double sign = Math.copySign(1, values[i]);
      values[i] = (sign + 1) / 2 - sign * tails[i];
    }
  }

  /** The log probability above z ≥ 0. */
  public static double logProbability(double z) {
    return logDensity(z) + log(millsRatio(z));
  }

  /** The probability above z ≥ 0, divided by the density at z. */
  static double millsRatio(double z) {
    if (z < TABLE_END) {
      int node = (int) (z * NODES_PER_UNIT + 0.5);
      double[] c = EXPANSIONS[node];
      double x = z - (double) node / NODES_PER_UNIT;
      double higher = (((c[8] * x + c[7]) * x + c[6]) * x + c[5]) * x + c[4];
      return (((higher * x + c[3]) * x + c[2]) * x + c[1]) * x + c[0];
    }
    // Laplace's continued fraction.
    double denominator = z;
    for (int depth = FRACTION_DEPTH; depth > 0; depth--) {
      denominator = z + depth / denominator;
    }
    return 1 / denominator;
  }

  /** The z ≥ 0 that has a log probability above it. */
  public static double inverse(double logProbability) {
    if (logProbability > -2.59) {
      return NormalQuantile.central(-0.5 * expm1(logProbability - LogSpace.HALF));
    }
    double r = Math.sqrt(-logProbability);
    if (r <= 27) {
      return NormalQuantile.tail(r);
    }
    // Past the reach of AS 241, each round of z²/2 = log(ratio/√2π) − log p gains three digits.
    double z = Math.sqrt(2) * r;
    for (int round = 0; round < 5; round++) {
      z = Math.sqrt(2) * Math.sqrt(log(millsRatio(z)) - LOG_ROOT_TWO_PI - logProbability);
    }
    return z;
  }

  /** Solves the ratio's equation M′ = zM − 1 from the far end down, which is the stable way. */
  private static double[][] expansions() {
    double[][] table = new double[TABLE_END * NODES_PER_UNIT + 1][];
    double[] series = new double[STEPPING_TERMS];
    series[0] = millsRatio(TABLE_END);
    for (int node = table.length - 1; node >= 0; node--) {
      double z = (double) node / NODES_PER_UNIT;
      series[1] = z * series[0] - 1;
      for (int n = 2; n < series.length; n++) {
        series[n] = (z * series[n - 1] + series[n - 2]) / n;
      }
      table[node] = Arrays.copyOf(series, TERMS);
      series[0] = HornerScheme.at(series, -1.0 / NODES_PER_UNIT);
    }
    return table;
  }
}

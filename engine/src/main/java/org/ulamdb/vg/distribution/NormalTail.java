package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;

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

  // Wichura's rational approximations (algorithm AS 241, 1988), from the constant term up.
  private static final double[] CENTRE_TOP = {
    3.3871328727963665,
    133.14166789178438,
    1971.5909503065513,
    13731.69376550946,
    45921.95393154987,
    67265.7709270087,
    33430.57558358813,
    2509.0809287301227
  };
  private static final double[] CENTRE_BOTTOM = {
    1.0,
    42.31333070160091,
    687.1870074920579,
    5394.196021424751,
    21213.794301586597,
    39307.89580009271,
    28729.085735721943,
    5226.495278852854
  };
  private static final double[] NEAR_TOP = {
    1.4234371107496835,
    4.630337846156546,
    5.769497221460691,
    3.6478483247632045,
    1.2704582524523684,
    0.2417807251774506,
    0.022723844989269184,
    0.0007745450142783414
  };
  private static final double[] NEAR_BOTTOM = {
    1.0,
    2.053191626637759,
    1.6763848301838038,
    0.6897673349851,
    0.14810397642748008,
    0.015198666563616457,
    0.0005475938084995345,
    1.0507500716444169e-09
  };
  private static final double[] FAR_TOP = {
    6.657904643501103,
    5.463784911164114,
    1.7848265399172913,
    0.29656057182850487,
    0.026532189526576124,
    0.0012426609473880784,
    2.7115555687434876e-05,
    2.0103343992922881e-07
  };
  private static final double[] FAR_BOTTOM = {
    1.0,
    0.599832206555888,
    0.1369298809227358,
    0.014875361290850615,
    0.0007868691311456133,
    1.8463183175100548e-05,
    1.421511758316446e-07,
    2.0442631033899397e-15
  };

  private NormalTail() {}

  public static double logDensity(double z) {
    return -0.5 * z * z - LOG_ROOT_TWO_PI;
  }

  /** The probability above z ≥ 0. */
  public static double probability(double z) {
    return z == 0 ? 0.5 : exp(logDensity(z)) * millsRatio(z);
  }

  /** Writes the {@link #probability} above the magnitude of each value. */
  public static void probabilities(double[] values, double[] result, double[] scratch, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = logDensity(values[i]);
    }
    exp(result, scratch, count);
    for (int i = 0; i < count; i++) {
      result[i] = values[i] == 0 ? 0.5 : result[i] * millsRatio(Math.abs(values[i]));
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

  /**
   * The z that has a probability of one half plus {@code offset} below it, for |offset| ≤ 0.425.
   */
  public static double centralInverse(double offset) {
    double r = 0.180625 - offset * offset;
    return offset * polynomial(CENTRE_TOP, r) / polynomial(CENTRE_BOTTOM, r);
  }

  /** The z ≥ 0 that has a log probability above it. */
  public static double inverse(double logProbability) {
    if (logProbability > -2.59) {
      return centralInverse(-0.5 * expm1(logProbability - LogSpace.HALF));
    }
    double r = Math.sqrt(-logProbability);
    if (r <= 5) {
      return polynomial(NEAR_TOP, r - 1.6) / polynomial(NEAR_BOTTOM, r - 1.6);
    }
    if (r <= 27) {
      return polynomial(FAR_TOP, r - 5) / polynomial(FAR_BOTTOM, r - 5);
    }
    // Past the reach of AS 241, each round of z²/2 = log(ratio/√2π) − log p gains three digits.
    double z = Math.sqrt(2) * r;
    for (int round = 0; round < 5; round++) {
      z = Math.sqrt(2) * Math.sqrt(log(millsRatio(z)) - LOG_ROOT_TWO_PI - logProbability);
    }
    return z;
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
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
      series[0] = polynomial(series, -1.0 / NODES_PER_UNIT);
    }
    return table;
  }
}

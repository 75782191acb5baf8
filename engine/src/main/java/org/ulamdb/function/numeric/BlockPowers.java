package org.ulamdb.function.numeric;

import static org.ulamdb.function.numeric.ReproduciblePowers.INVERSES;
import static org.ulamdb.function.numeric.ReproduciblePowers.LOG_HIGHS;
import static org.ulamdb.function.numeric.ReproduciblePowers.LOG_LOWS;
import static org.ulamdb.function.numeric.ReproduciblePowers.STEPS;
import static org.ulamdb.function.numeric.ReproduciblePowers.STEP_BITS;
import static org.ulamdb.function.numeric.ReproduciblePowers.TO_INTEGER;
import static org.ulamdb.function.numeric.ReproduciblePowers.cube;
import static org.ulamdb.function.numeric.ReproduciblePowers.expFromLinear;
import static org.ulamdb.function.numeric.ReproduciblePowers.exponent;
import static org.ulamdb.function.numeric.ReproduciblePowers.highHalf;
import static org.ulamdb.function.numeric.ReproduciblePowers.highRest;
import static org.ulamdb.function.numeric.ReproduciblePowers.isPositiveNormal;
import static org.ulamdb.function.numeric.ReproduciblePowers.largeTerm;
import static org.ulamdb.function.numeric.ReproduciblePowers.lowProduct;
import static org.ulamdb.function.numeric.ReproduciblePowers.lowRest;
import static org.ulamdb.function.numeric.ReproduciblePowers.middleTerm;
import static org.ulamdb.function.numeric.ReproduciblePowers.point;
import static org.ulamdb.function.numeric.ReproduciblePowers.reduced;
import static org.ulamdb.function.numeric.ReproduciblePowers.remainder;
import static org.ulamdb.function.numeric.ReproduciblePowers.roundedSteps;
import static org.ulamdb.function.numeric.ReproduciblePowers.seriesFromCube;
import static org.ulamdb.function.numeric.ReproduciblePowers.seriesFromSquare;
import static org.ulamdb.function.numeric.ReproduciblePowers.smallTerm;
import static org.ulamdb.function.numeric.ReproduciblePowers.unscaled;

import java.util.stream.IntStream;

/**
 * {@link ReproduciblePowers} for arrays, with the same bits. Each formula is a loop of its own,
 * short enough that the compiler vectorises it, and only the reading of tables is left scalar. An
 * instance is for one thread.
 */
final class BlockPowers {
  /** The powers of two that the quick exponential uses. The middle one is 1. */
  private static final double[] SCALES =
      IntStream.range(-512, 512).mapToDouble(power -> Math.scalb(1.0, power)).toArray();

  /** Fewer values are quicker one by one. */
  private static final int FEW = 16;

  private final ReproduciblePowers single = new ReproduciblePowers();
  private final double[][] buffers = new double[7][0];

  private double[] buffer(int number, int count) {
    if (buffers[number].length < count) {
      buffers[number] = new double[count];
    }
    return buffers[number];
  }

  void exp(double[] x, double[] out, int count) {
    if (count < FEW) {
      for (int i = 0; i < count; i++) {
        out[i] = ReproduciblePowers.exp(x[i]);
      }
      return;
    }
    double[] rounded = buffer(0, count);
    double[] rests = buffer(1, count);
    round(x, rounded, count);
    reduce(x, rounded, rests, count);
    sumSeries(rests, out, count);
    for (int i = 0; (i = scaleWhileInRange(out, rounded, i, count)) < count; i++) {
      out[i] = ReproduciblePowers.exp(x[i]);
    }
  }

  void ln(double[] x, double[] out, int count) {
    if (count < FEW) {
      for (int i = 0; i < count; i++) {
        out[i] = single.ln(x[i]);
      }
      return;
    }
    double[] low = buffer(0, count);
    boolean allNormal = splitLogs(x, out, low, count);
    add(low, out, count);
    for (int i = 0; !allNormal && i < count; i++) {
      if (!isPositiveNormal(x[i])) {
        out[i] = single.ln(x[i]);
      }
    }
  }

  /**
   * Writes the powers if there are many and all bases are positive and normal, and tells whether it
   * did.
   */
  boolean power(double[] bases, double[] exponents, double[] out, int count) {
    double[] low = buffer(0, count);
    if (count < FEW || !splitLogs(bases, out, low, count)) {
      return false;
    }
    double[] high = buffer(1, count);
    double[] exponentHalves = buffer(2, count);
    double[] rounded = buffer(3, count);
    halve(out, high, count);
    halve(exponents, exponentHalves, count);
    multiplyLow(exponents, exponentHalves, out, high, low, count);
    multiply(exponentHalves, high, count);
    round(high, low, rounded, count);
    reduceInPlace(high, low, rounded, count);
    sumSeries(high, out, count);
    for (int i = 0; (i = scaleWhileInRange(out, rounded, i, count)) < count; i++) {
      out[i] = single.power(bases[i], exponents[i]);
    }
    // A square is a plain product, which may round otherwise.
    for (int i = 0; i < count; i++) {
      if (exponents[i] == 2) {
        out[i] = bases[i] * bases[i];
      }
    }
    return true;
  }

  /** Writes logarithms in two parts, and tells whether all values were positive and normal. */
  private boolean splitLogs(double[] x, double[] high, double[] low, int count) {
    double[] k = buffer(1, count);
    double[] z = buffer(2, count);
    double[] inverses = buffer(3, count);
    double[] large = buffer(4, count);
    double[] rHigh = buffer(5, count);
    double[] rLow = buffer(6, count);
    boolean allNormal = splitExponents(x, k, z, count);
    lookUp(z, inverses, large, low, count);
    findHighRests(z, inverses, rHigh, count);
    findLowRests(z, inverses, rLow, count);
    findLargeTerms(k, rHigh, large, count);
    findSmallTerms(k, rHigh, rLow, low, count);
    findMiddleTerms(rHigh, rLow, k, count);
    add(rLow, rHigh, count);
    findLogSeries(rHigh, z, count);
    addCubes(rHigh, z, low, count);
    addTerms(large, k, high, low, count);
    return allNormal;
  }

  private static boolean splitExponents(double[] x, double[] k, double[] z, int count) {
    long signs = 0;
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      long exponent = exponent(bits);
      k[i] = (double) exponent;
      z[i] = reduced(bits, exponent);
      signs |=
          (bits - Double.doubleToRawLongBits(Double.MIN_NORMAL))
              | (Double.doubleToRawLongBits(Double.MAX_VALUE) - bits);
    }
    return signs >= 0;
  }

  private static void lookUp(
      double[] z, double[] inverses, double[] highs, double[] lows, int count) {
    for (int i = 0; i < count; i++) {
      int point = point(z[i]);
      inverses[i] = INVERSES[point];
      highs[i] = LOG_HIGHS[point];
      lows[i] = LOG_LOWS[point];
    }
  }

  private static void findHighRests(double[] z, double[] inverses, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = highRest(z[i], inverses[i]);
    }
  }

  private static void findLowRests(double[] z, double[] inverses, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = lowRest(z[i], inverses[i]);
    }
  }

  private static void findLargeTerms(double[] k, double[] rHigh, double[] logs, int count) {
    for (int i = 0; i < count; i++) {
      logs[i] = largeTerm(k[i], logs[i], rHigh[i]);
    }
  }

  private static void findSmallTerms(
      double[] k, double[] rHigh, double[] rLow, double[] logs, int count) {
    for (int i = 0; i < count; i++) {
      logs[i] = smallTerm(k[i], logs[i], rHigh[i], rLow[i]);
    }
  }

  private static void findMiddleTerms(double[] rHigh, double[] rLow, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = middleTerm(rHigh[i], rLow[i]);
    }
  }

  private static void findLogSeries(double[] r, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = seriesFromCube(r[i]);
    }
  }

  private static void addCubes(double[] r, double[] factors, double[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += cube(r[i]) * factors[i];
    }
  }

  private static void addTerms(
      double[] large, double[] middle, double[] high, double[] low, int count) {
    for (int i = 0; i < count; i++) {
      double sum = large[i] + middle[i];
      low[i] += large[i] - sum + middle[i];
      high[i] = sum;
    }
  }

  private static void halve(double[] values, double[] halves, int count) {
    for (int i = 0; i < count; i++) {
      halves[i] = highHalf(values[i]);
    }
  }

  private static void multiplyLow(
      double[] y, double[] yHalves, double[] logs, double[] logHalves, double[] low, int count) {
    for (int i = 0; i < count; i++) {
      low[i] = lowProduct(y[i], yHalves[i], logs[i], logHalves[i], low[i]);
    }
  }

  private static void add(double[] terms, double[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += terms[i];
    }
  }

  private static void multiply(double[] factors, double[] products, int count) {
    for (int i = 0; i < count; i++) {
      products[i] *= factors[i];
    }
  }

  private static void round(double[] x, double[] rounded, int count) {
    for (int i = 0; i < count; i++) {
      rounded[i] = roundedSteps(x[i], 0);
    }
  }

  private static void round(double[] high, double[] low, double[] rounded, int count) {
    for (int i = 0; i < count; i++) {
      rounded[i] = roundedSteps(high[i], low[i]);
    }
  }

  private static void reduce(double[] x, double[] rounded, double[] rests, int count) {
    for (int i = 0; i < count; i++) {
      rests[i] = remainder(x[i], 0, rounded[i]);
    }
  }

  private static void reduceInPlace(double[] high, double[] low, double[] rounded, int count) {
    for (int i = 0; i < count; i++) {
      high[i] = remainder(high[i], low[i], rounded[i]);
    }
  }

  /** In one loop, the two would keep the compiler from vectorising it. */
  private static void sumSeries(double[] rests, double[] out, int count) {
    sumFromSquares(rests, out, count);
    addFirstTerms(rests, out, count);
  }

  private static void sumFromSquares(double[] rests, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = seriesFromSquare(rests[i]);
    }
  }

  private static void addFirstTerms(double[] rests, double[] series, int count) {
    for (int i = 0; i < count; i++) {
      series[i] = expFromLinear(rests[i], series[i]);
    }
  }

  private static int scaleWhileInRange(double[] out, double[] rounded, int from, int count) {
    long least = Double.doubleToRawLongBits(TO_INTEGER) - (long) SCALES.length / 2 * STEPS;
    for (int i = from; i < count; i++) {
      long steps = Double.doubleToRawLongBits(rounded[i]) - least;
      if ((steps & -(long) SCALES.length * STEPS) != 0) {
        return i;
      }
      out[i] =
          unscaled(out[i], (int) steps) * SCALES[((int) steps >> STEP_BITS) & (SCALES.length - 1)];
    }
    return count;
  }
}

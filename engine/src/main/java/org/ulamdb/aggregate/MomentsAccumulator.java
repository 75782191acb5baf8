package org.ulamdb.aggregate;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.spi.UlamException;

/**
 * The accumulator of variance, standard deviation, skewness and kurtosis. The sums of powers of
 * deviations are updated around the running mean (Welford's method, and its extension to higher
 * powers), so a large mean does not cancel a small spread.
 */
final class MomentsAccumulator extends DoubleStateAccumulator {
  private static final int MEAN = 1;
  private static final int SQUARES = 2;
  private static final int CUBES = 3;
  private static final int FOURTHS = 4;

  enum Statistic {
    VAR_SAMP,
    VAR_POP,
    STDDEV_SAMP,
    STDDEV_POP,
    SKEWNESS,
    KURTOSIS
  }

  private final Statistic statistic;

  MomentsAccumulator(Statistic statistic, MemoryAccount memory) {
    super(
        1
            + (statistic == Statistic.SKEWNESS || statistic == Statistic.KURTOSIS
                ? FOURTHS
                : SQUARES),
        memory);
    this.statistic = statistic;
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    addValue(slot * width, arguments[0].getDouble(position));
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addRange(first, arguments, count);
      return;
    }
    double[] values = arguments[0].doubles();
    int mask = indexMask(arguments[0]);
    for (int i = 0; i < count; i++) {
      addValue((first + i) * width, values[i & mask]);
    }
  }

  private void addValue(int start, double value) {
    double n = ++states[start];
    double deviation = value - states[start + MEAN];
    double shift = deviation / n;
    states[start + MEAN] += shift;
    double square = deviation * (value - states[start + MEAN]);
    if (width > FOURTHS) {
      double squares = states[start + SQUARES];
      states[start + FOURTHS] +=
          shift
              * (shift * (square * (n * n - 3 * n + 3) + 6 * squares) - 4 * states[start + CUBES]);
      states[start + CUBES] += shift * (square * (n - 2) - 3 * squares);
    }
    states[start + SQUARES] += square;
  }

  /** The pairwise formulas of Chan, Golub and LeVeque, with Pébay's for the higher powers. */
  @Override
  void merge(int start, double[] other) {
    double n = states[start] + other[0];
    double here = states[start] / n;
    double there = other[0] / n;
    double gap = other[MEAN] - states[start + MEAN];
    double between = gap * gap * n * here * there;
    if (width > FOURTHS) {
      double squares = states[start + SQUARES];
      states[start + FOURTHS] +=
          other[FOURTHS]
              + between * gap * gap * (here * here - here * there + there * there)
              + 6 * gap * gap * (here * here * other[SQUARES] + there * there * squares)
              + 4 * gap * (here * other[CUBES] - there * states[start + CUBES]);
      states[start + CUBES] +=
          other[CUBES]
              + between * gap * (here - there)
              + 3 * gap * (here * other[SQUARES] - there * squares);
    }
    states[start + SQUARES] += other[SQUARES] + between;
    states[start + MEAN] += gap * there;
    states[start] = n;
  }

  @Override
  boolean isDefined(int start) {
    double n = states[start];
    return switch (statistic) {
      case VAR_POP, STDDEV_POP -> true;
      case VAR_SAMP, STDDEV_SAMP -> n > 1;
      case SKEWNESS -> n > 2 && states[start + SQUARES] != 0;
      case KURTOSIS -> n > 3 && states[start + SQUARES] != 0;
    };
  }

  @Override
  double value(int start) {
    double n = states[start];
    double squares = n == 1 ? 0 : states[start + SQUARES];
    double variance = squares / n;
    // Skewness and excess kurtosis are the sample versions G1 and G2.
    double value =
        switch (statistic) {
          case VAR_POP -> variance;
          case VAR_SAMP -> squares / (n - 1);
          case STDDEV_POP -> Math.sqrt(variance);
          case STDDEV_SAMP -> Math.sqrt(squares / (n - 1));
          case SKEWNESS ->
              Math.sqrt(n * (n - 1))
                  / (n - 2)
                  * (states[start + CUBES] / squares)
                  / Math.sqrt(variance);
          case KURTOSIS ->
              (n - 1)
                  / ((n - 2) * (n - 3))
                  * ((n + 1) * (states[start + FOURTHS] / squares) / variance - 3 * (n - 1));
        };
    if (width > FOURTHS && !Double.isFinite(value)) {
      throw UlamException.invalidData(
          "The result of "
              + AggregateFunctions.nameOf(statistic)
              + " is out of range. Leave out values that are infinite or NaN, or scale down huge ones.");
    }
    return value;
  }
}

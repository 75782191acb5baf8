package org.ulamdb.method.expectation.sampling;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.ulamdb.bundle.ColumnVector;

/**
 * An accumulator for a sample mean and its standard error. Its sums are double-doubles, of 32
 * digits, so that neither the order of the values nor a large mean costs precision.
 */
public final class MeanAccumulator {
  /** With fewer values, one of them often carries much of the variance by chance. */
  static final int ENOUGH_TO_JUDGE = 100;

  private static final int EXTREMES = 8;

  // The largest values, and the smallest with their signs turned, from the most extreme on.
  private final double[] highest = noExtremes();
  private final double[] lowest = noExtremes();

  private long count;
  private DD sum = DD.ZERO;
  private DD squares = DD.ZERO;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  /** Adds the DOUBLEs of a vector that are not NULL. */
  public void add(ColumnVector values, int size) {
    if (values.isConstant()) {
      add(values.isNull(0) ? 0 : values.getDouble(0), values.isNull(0) ? 0 : size);
      return;
    }
    DD ownSum = sum;
    DD ownSquares = squares;
    double[] numbers = values.doubles();
    for (int i = 0; i < size; i++) {
      if (!values.isNull(i)) {
        count++;
        ownSum = ownSum.add(numbers[i]);
        ownSquares = ownSquares.add(DD.ofSquare(numbers[i]));
        noteExtreme(numbers[i]);
      }
    }
    sum = ownSum;
    squares = ownSquares;
  }

  public void add(double value, long times) {
    if (times > 0) {
      count += times;
      sum = sum.add(DD.of(value).multiply((double) times));
      squares = squares.add(DD.ofSquare(value).multiply((double) times));
      for (int i = 0; i < Math.min(times, EXTREMES); i++) {
        noteExtreme(value);
      }
    }
  }

  public long count() {
    return count;
  }

  public double mean() {
    return sum.divide((double) count).doubleValue();
  }

  /** The value on one side that only a few pass, if the sample has more than a few. */
  double nearExtreme(boolean upper) {
    return upper ? highest[EXTREMES - 1] : -lowest[EXTREMES - 1];
  }

  /**
   * The same sample with its values clamped to a range, which must hold both {@link #nearExtreme}s.
   */
  MeanAccumulator clamped(double floor, double cap) {
    MeanAccumulator rest = new MeanAccumulator();
    rest.count = count;
    rest.sum = sum;
    rest.squares = squares;
    rest.least = Math.max(least, floor);
    rest.greatest = Math.min(greatest, cap);
    for (int i = 0; i < EXTREMES; i++) {
      rest.replace(highest[i], Math.min(highest[i], cap));
      rest.replace(-lowest[i], Math.max(-lowest[i], floor));
    }
    return rest;
  }

  private void replace(double value, double by) {
    if (value != by) {
      sum = sum.subtract(value).add(by);
      squares = squares.subtract(DD.ofSquare(value)).add(DD.ofSquare(by));
    }
  }

  private void noteExtreme(double value) {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
    insert(highest, value);
    insert(lowest, -value);
  }

  private static void insert(double[] falling, double value) {
    for (int i = EXTREMES - 1; i >= 0 && value > falling[i]; i--) {
      if (i < EXTREMES - 1) {
        falling[i + 1] = falling[i];
      }
      falling[i] = value;
    }
  }

  private static double[] noExtremes() {
    double[] none = new double[EXTREMES];
    Arrays.fill(none, Double.NEGATIVE_INFINITY);
    return none;
  }

  private double deviations() {
    return Math.max(0, squares.subtract(sum.square().divide((double) count)).doubleValue());
  }

  /** That of at least two values. */
  public double standardDeviation() {
    return least == greatest ? 0 : Math.sqrt(deviations() / (double) (count - 1));
  }

  /**
   * The standard error of the mean of a random value; NaN for one sample. If all samples agree,
   * another value may still be too rare to have been met, so it is not zero.
   */
  public double error() {
    if (count < 2) {
      return Double.NaN;
    }
    return least == greatest
        ? (least == 0 ? 1 : Math.min(1, Math.abs(least))) / count
        : Math.sqrt(deviations() / (count - 1) / count);
  }

  /** Whether one value carries most of the variance. */
  public boolean isDominated() {
    double farthest = Math.max(greatest - mean(), mean() - least);
    return count >= ENOUGH_TO_JUDGE && least < greatest && farthest * farthest > deviations() / 2;
  }
}

package org.ulamdb.method.expectation.sampling;

import org.apache.commons.numbers.core.DD;
import org.ulamdb.bundle.ColumnVector;

/**
 * An accumulator for a sample mean and its standard error. Its sums are double-doubles, of 32
 * digits, so that neither the order of the values nor a large mean costs precision.
 */
public final class MeanAccumulator {
  /** With fewer values, one of them often carries much of the variance by chance. */
  private static final int ENOUGH_TO_JUDGE = 100;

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
        least = Math.min(least, numbers[i]);
        greatest = Math.max(greatest, numbers[i]);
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
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
  }

  public long count() {
    return count;
  }

  public double mean() {
    return sum.divide((double) count).doubleValue();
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

package org.ulamdb.vg.likelihood;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.VectorSorter;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.ParameterErrors;

/**
 * The values that families are fitted to. Some may be censored, and all may lie above a threshold.
 */
public final class Observations {
  /** The threshold of values that have none. */
  public static final double NO_THRESHOLD = Double.NEGATIVE_INFINITY;

  private static final int MIN_VALUES = 3;

  /** Counts are computed in doubles, and the count families take none that is larger. */
  private static final double MAX_COUNT = 1e15;

  /** For {@link SampleQuadrature}: a million values' log-likelihood is then good to 0.001. */
  private static final double RESOLUTION = 0.02;

  final WeightedValues exact;
  final WeightedValues censored;
  final double threshold;
  final SampleShape shape;

  /** A place for each distinct value, in which {@link GoodnessOfFit} works. */
  final double[] scratch;

  private final int size;
  private final int exactCount;
  private final boolean whole;
  private final Points points;

  /** Weighted points that stand for the exact and the censored values in a sum. */
  record Points(WeightedValues exact, WeightedValues censored) {}

  /**
   * Sorts and checks some values.
   *
   * @param censored values that are only lower bounds
   * @param threshold values up to this one could not have been observed
   * @throws UlamException if no family can be fitted to them
   */
  public Observations(double[] exact, double[] censored, double threshold) {
    this.exact = sorted(exact);
    this.censored = sorted(censored);
    this.threshold = threshold;
    exactCount = exact.length;
    size = exact.length + censored.length;
    requireEnough();
    scratch = new double[Math.max(this.exact.size(), this.censored.size())];
    whole = all(value -> value == Math.rint(value) && Math.abs(value) <= MAX_COUNT);
    points = points(RESOLUTION);
    shape = new SampleShape(points.exact().mergedWith(points.censored()));
    if (shape.min == shape.max) {
      throw UlamException.invalidData(
          "All values are %s, so there is no spread to fit. Use that constant."
              .formatted(ParameterErrors.number(shape.min)));
    }
  }

  private static WeightedValues sorted(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw UlamException.invalidData(
            "A fit needs finite values, but one is %s. Leave those out with WHERE isfinite(...)."
                .formatted(ParameterErrors.number(value)));
      }
    }
    ColumnVector unsorted = new ColumnVector(DataType.DOUBLE).reset(values.length);
    double[] given = unsorted.doubles();
    System.arraycopy(values, 0, given, 0, values.length);
    int[] order =
        new VectorSorter(MemoryAccount.unlimited())
            .sort(values.length, VectorSorter.Key.ascending(unsorted));
    for (int i = 0; i < values.length; i++) {
      values[i] = given[order[i]];
    }
    CancellationPoint.poll();
    return WeightedValues.of(values, given);
  }

  private void requireEnough() {
    if (exactCount < MIN_VALUES) {
      throw UlamException.invalidData(
          "Too few values: a fit needs at least %s%s%s, but has %s."
              .formatted(
                  MIN_VALUES,
                  isTruncated() ? " above the threshold" : "",
                  isCensored() ? " that are not censored" : "",
                  exactCount));
    }
  }

  /** The number of values, censored or not. */
  public int size() {
    return size;
  }

  int exactCount() {
    return exactCount;
  }

  boolean isWhole() {
    return whole;
  }

  boolean isCensored() {
    return exactCount < size;
  }

  boolean isTruncated() {
    return threshold != NO_THRESHOLD;
  }

  boolean all(DoublePredicate condition) {
    return Arrays.stream(exact.values()).allMatch(condition)
        && Arrays.stream(censored.values()).allMatch(condition);
  }

  /** The points for a search. */
  Points points() {
    return points;
  }

  Points points(double resolution) {
    return new Points(
        SampleQuadrature.of(exact, resolution, whole),
        SampleQuadrature.of(censored, resolution, whole));
  }
}

package org.ulamdb.method.expectation.exact;

import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.lineage.event.DistributionInterval;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/**
 * The mean of a function over a discrete distribution, as a series that is summed outward from the
 * median.
 */
final class SeriesSummation {
  private static final double NEGLIGIBLE = 1e-14;

  /** Beyond this log probability of the counts that are left, no DOUBLE would show them. */
  private static final double LAST_TAIL = -800;

  private static final int FIRST_STRIDE = 8;
  private static final int LONGEST_STRIDE = 1 << 10;
  private static final int MOST_TERMS = 1 << 20;

  private final Distribution law;
  private final Integrand integrand;
  private final Supplier<NoFormulaException> failure;
  private LogScaledNumber sum = LogScaledNumber.ZERO;
  private LogScaledNumber size = LogScaledNumber.ZERO;

  SeriesSummation(Distribution law, Integrand integrand, Supplier<NoFormulaException> failure) {
    this.law = law;
    this.integrand = integrand;
    this.failure = failure;
  }

  /** About how many terms the sums over some slices take. */
  static double terms(List<DistributionInterval> slices) {
    double terms = 0;
    for (DistributionInterval slice : slices) {
      Distribution law = slice.conditional();
      double last = log(NEGLIGIBLE);
      terms +=
          1
              + (slice.high() - slice.low() < FIRST_STRIDE
                  ? slice.high() - slice.low()
                  : law.inverseLogTail(last, TailSide.UPPER)
                      - law.inverseLogTail(last, TailSide.LOWER));
    }
    return terms;
  }

  LogScaledNumber sum() {
    if (law.minimum() == law.maximum()) {
      return integrand.at(new double[] {law.minimum()})[0];
    }
    if (law.maximum() - law.minimum() < FIRST_STRIDE) {
      add(law.minimum(), 1, (int) (law.maximum() - law.minimum()) + 1);
      return sum;
    }
    if (law.quantile(0.99) - law.quantile(0.01) > MOST_TERMS / 8.0) {
      throw failure.get();
    }
    double median = law.quantile(0.5);
    walk(median, 1);
    walk(median - 1, -1);
    return sum;
  }

  /** The terms of the counts up to one. */
  LogScaledNumber upTo(double last) {
    if (last - law.minimum() >= MOST_TERMS) {
      throw failure.get();
    }
    add(law.minimum(), 1, (int) (last - law.minimum()) + 1);
    return sum;
  }

  private void walk(double start, int step) {
    double next = start;
    for (int done = 0; next >= law.minimum() && next <= law.maximum() && sum.isFinite(); ) {
      double room = step > 0 ? law.maximum() - next : next - law.minimum();
      int count = (int) Math.min(room + 1, Math.min(LONGEST_STRIDE, FIRST_STRIDE + done / 4));
      LogScaledNumber largest = add(next, step, count);
      next += step * count;
      done += count;
      double logRest =
          step > 0 ? law.logTail(next - 1, TailSide.UPPER) : law.logTail(next, TailSide.LOWER);
      // The function is taken to grow no faster than it has, and to be able to reach 1.
      LogScaledNumber rest =
          LogScaledNumber.ofLog(logRest).times(largest.plus(LogScaledNumber.ONE));
      if (size.isZero() ? logRest < LAST_TAIL : rest.over(size) < NEGLIGIBLE) {
        return;
      }
      if (done > MOST_TERMS) {
        throw failure.get();
      }
    }
  }

  /** Adds some terms, and returns the sum of the sizes of the function's values. */
  private LogScaledNumber add(double first, int step, int count) {
    double[] counts = new double[count];
    Arrays.setAll(counts, i -> first + step * i);
    LogScaledNumber[] values = integrand.at(counts);
    LogScaledNumber largest = LogScaledNumber.ZERO;
    for (int i = 0; i < count; i++) {
      LogScaledNumber term = values[i].times(DistributionInterval.density(law, counts[i]));
      sum = sum.plus(term);
      size = size.plus(term.abs());
      largest = largest.plus(values[i].abs());
    }
    return largest;
  }
}

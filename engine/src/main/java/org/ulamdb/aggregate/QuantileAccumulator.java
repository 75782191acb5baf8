package org.ulamdb.aggregate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType.Storage;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.VectorSorter;
import org.ulamdb.spi.UlamException;

/** SQL's PERCENTILE_CONT or PERCENTILE_DISC. Without a fraction it is the median. */
final class QuantileAccumulator extends HolisticAccumulator {
  private final boolean continuous;
  private final VectorSorter sorter;

  QuantileAccumulator(boolean continuous, MemoryAccount memory) {
    super(memory);
    this.continuous = continuous;
    sorter = new VectorSorter(memory);
  }

  static void checkFraction(Number fraction) {
    if (!(fraction.doubleValue() >= 0 && fraction.doubleValue() <= 1)) {
      throw UlamException.invalidStatement(
          "The fraction of a quantile must be between 0 and 1, not " + fraction + ".");
    }
  }

  @Override
  void summarize(ColumnVector values, int count, ColumnVector result, int position) {
    Number fraction = (Number) settingOr(0.5);
    checkFraction(fraction);
    int[] order = sorter.sort(count, VectorSorter.Key.ascending(values));
    if (!continuous) {
      result.set(position, values, order[Math.max(1, rank(fraction, count)) - 1]);
      return;
    }
    double place = (count - 1) * fraction.doubleValue();
    int below = order[(int) place];
    int above = order[(int) Math.ceil(place)];
    double weight = place - Math.floor(place);
    if (below == above) {
      result.set(position, values, below);
    } else if (values.type().storage() == Storage.DOUBLE) {
      result.doubles()[position] =
          values.getDouble(below) * (1 - weight) + values.getDouble(above) * weight;
    } else {
      double micros = values.getLong(below) * (1 - weight) + values.getLong(above) * weight;
      result.longs()[position] = (long) Math.signum(micros) * Math.round(Math.abs(micros));
    }
  }

  /** The ceiling of {@code fraction * count}. */
  private static int rank(Number fraction, int count) {
    BigDecimal position = QuantileLevel.of(fraction).multiply(BigDecimal.valueOf(count));
    return position.setScale(0, RoundingMode.CEILING).intValue();
  }
}

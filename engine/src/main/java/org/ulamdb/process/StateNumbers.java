package org.ulamdb.process;

import java.math.BigDecimal;
import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;

/** Reads a column of any type as numbers, by which states can be told apart and ordered. */
public final class StateNumbers {
  /** Stands for all that is farther out, and can still be squared. */
  private static final double FARTHEST = 1e150;

  private StateNumbers() {}

  /** A finite number. NaN counts as the least. */
  public static double bounded(double value) {
    return value > -FARTHEST ? (value < FARTHEST ? value : FARTHEST) : -FARTHEST;
  }

  /** Writes a number for each of some values. NULL is 0, and a text is one of its hashes. */
  public static void read(ColumnVector column, int hash, double[] result, int count) {
    int size = column.isConstant() ? 1 : count;
    switch (column.type().storage()) {
      case LONG -> {
        long[] longs = column.longs();
        for (int i = 0; i < size; i++) {
          result[i] = (double) longs[i];
        }
      }
      case DOUBLE -> {
        double[] doubles = column.doubles();
        for (int i = 0; i < size; i++) {
          result[i] = bounded(doubles[i]);
        }
      }
      case OBJECT -> {
        for (int i = 0; i < size; i++) {
          result[i] = column.isNull(i) ? 0 : number(column.getObject(i), hash);
        }
      }
    }
    for (int i = 0; column.hasNulls() && i < size; i++) {
      result[i] = column.isNull(i) ? 0 : result[i];
    }
    if (size < count) {
      Arrays.fill(result, size, count, result[0]);
    }
  }

  private static double number(Object value, int hash) {
    return value instanceof BigDecimal decimal
        ? decimal.doubleValue()
        : RandomStream.uniform(StreamKeys.combine(value.hashCode(), hash));
  }
}

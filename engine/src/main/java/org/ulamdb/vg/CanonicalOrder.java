package org.ulamdb.vg;

import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.VectorSorter;

/** Sorts the rows of a table argument, so that the order in which they arrive cannot matter. */
public final class CanonicalOrder {

  private CanonicalOrder() {}

  /** The row numbers, in the order of the first column, then the second, and so on. */
  public static int[] of(ParameterTable table) {
    return of(table, new VectorSorter(MemoryAccount.unlimited()));
  }

  /** The same with a sorter that is reused. */
  public static int[] of(ParameterTable table, VectorSorter sorter) {
    VectorSorter.Key[] keys = new VectorSorter.Key[table.width()];
    Arrays.setAll(keys, i -> VectorSorter.Key.ascending(table.column(i)));
    return Arrays.copyOf(sorter.sort(table.rows(), keys), table.rows());
  }

  /** Some rows of a column, with −0.0 as 0.0: they sort as equal, so either might come first. */
  public static ColumnVector gather(ColumnVector column, int[] rows, int count) {
    ColumnVector values = new ColumnVector(column.type()).reset(count);
    if (column.isConstant()) {
      values.setRange(0, column, 0, count);
    } else {
      values.gather(column, rows, count);
    }
    if (column.type().storage() == DataType.Storage.DOUBLE) {
      for (int i = 0; i < count; i++) {
        values.doubles()[i] += 0.0;
      }
    }
    return values;
  }
}

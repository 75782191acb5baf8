package org.ulamdb.vg;

import java.util.Arrays;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Sorter;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/** Sorts the rows of a table argument, so that the order in which they arrive cannot matter. */
final class CanonicalOrder {

  private CanonicalOrder() {}

  /** The row numbers, in the order of the first column, then the second, and so on. */
  static int[] of(ParameterTable table) {
    Sorter.Key[] keys = new Sorter.Key[table.width()];
    Arrays.setAll(keys, i -> Sorter.Key.ascending(table.column(i)));
    return Arrays.copyOf(new Sorter(Memory.unlimited()).sort(table.rows(), keys), table.rows());
  }

  /** Some rows of a column, with −0.0 as 0.0: they sort as equal, so either might come first. */
  static Vector gather(Vector column, int[] rows, int count) {
    Vector values = new Vector(column.type()).reset(count);
    for (int i = 0; i < count; i++) {
      values.set(i, column, rows[i]);
    }
    if (column.type().storage() == Type.Storage.DOUBLE) {
      for (int i = 0; i < count; i++) {
        values.doubles()[i] += 0.0;
      }
    }
    return values;
  }
}

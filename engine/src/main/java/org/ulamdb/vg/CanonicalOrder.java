package org.ulamdb.vg;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/** Sorts the rows of a table argument, so that the order in which they arrive cannot matter. */
final class CanonicalOrder {
  private static final int SHORT_RUN = 12;

  private CanonicalOrder() {}

  /** The row numbers, in the order of the first column, then the second, and so on. */
  static int[] of(ParameterTable table) {
    int[] rows = new int[table.rows()];
    Arrays.setAll(rows, row -> row);
    sort(rows.clone(), rows, 0, rows.length, (left, right) -> compare(table, left, right));
    return rows;
  }

  private static int compare(ParameterTable table, int left, int right) {
    for (int i = 0; i < table.width(); i++) {
      int order = Ordering.compare(table.column(i), left, table.column(i), right);
      if (order != 0) {
        return order;
      }
    }
    return 0;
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

  /** A merge sort between two equal arrays. The JDK would box each row number. */
  private static void sort(int[] spare, int[] rows, int from, int to, IntBinaryOperator order) {
    if (to - from <= SHORT_RUN) {
      for (int i = from + 1; i < to; i++) {
        int row = rows[i];
        int place = i;
        for (; place > from && order.applyAsInt(rows[place - 1], row) > 0; place--) {
          rows[place] = rows[place - 1];
        }
        rows[place] = row;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(rows, spare, from, middle, order);
    sort(rows, spare, middle, to, order);
    int left = from;
    int right = middle;
    for (int i = from; i < to; i++) {
      boolean takeLeft =
          right == to || (left < middle && order.applyAsInt(spare[left], spare[right]) <= 0);
      rows[i] = takeLeft ? spare[left++] : spare[right++];
    }
  }
}

package org.ulamdb.exec;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.VectorSorter;

/** A column to sort by. {@code nullsFirst} holds whatever the direction. */
public record SortKey(int column, boolean descending, boolean nullsFirst) {
  public static List<Integer> columns(List<SortKey> order) {
    return order.stream().map(SortKey::column).toList();
  }

  /** An order over vectors that hold the values of its columns, one for each key. */
  public static VectorSorter.Key[] over(List<SortKey> order, ColumnVector[] values) {
    VectorSorter.Key[] keys = new VectorSorter.Key[order.size()];
    Arrays.setAll(
        keys,
        i -> new VectorSorter.Key(values[i], order.get(i).descending(), order.get(i).nullsFirst()));
    return keys;
  }
}

package org.ulamdb.exec;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Sorter;
import org.ulamdb.bundle.Vector;

/** A column to sort by. {@code nullsFirst} holds whatever the direction. */
public record SortKey(int column, boolean descending, boolean nullsFirst) {
  static List<Integer> columns(List<SortKey> order) {
    return order.stream().map(SortKey::column).toList();
  }

  /** An order over vectors that hold the values of its columns, one for each key. */
  static Sorter.Key[] over(List<SortKey> order, Vector[] values) {
    Sorter.Key[] keys = new Sorter.Key[order.size()];
    Arrays.setAll(
        keys, i -> new Sorter.Key(values[i], order.get(i).descending(), order.get(i).nullsFirst()));
    return keys;
  }
}

package org.ulamdb.vg;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;

/**
 * A table argument of a VG call: at least one row, in no order. Loop rows and threads that have the
 * same argument share it.
 */
public final class ParameterTable {
  private final List<ColumnVector> columns;
  private final int rows;
  private volatile @Nullable Prepared prepared;

  /** What was derived from this table, as a call's first, and the others. */
  private record Prepared(List<ParameterTable> others, Object value) {
    boolean isFrom(List<ParameterTable> tables) {
      return tables.size() == 1
          ? others.isEmpty()
          : others.equals(tables.subList(1, tables.size()));
    }
  }

  /** Makes a table whose vectors run over its rows. */
  public ParameterTable(List<ColumnVector> columns, int rows) {
    this.columns = List.copyOf(columns);
    this.rows = rows;
  }

  public int rows() {
    return rows;
  }

  public int width() {
    return columns.size();
  }

  /** False if no cell is NULL; true if some may be. */
  public boolean hasNulls() {
    return columns.stream().anyMatch(ColumnVector::hasNulls);
  }

  public ColumnVector column(int index) {
    return columns.get(index);
  }

  /**
   * Returns what a generator derives from a call's tables, such as a matrix factor, and keeps it
   * for the next loop row that has the same tables. The value must be immutable.
   */
  public static <T> T prepare(List<ParameterTable> tables, Class<T> type, Supplier<T> derive) {
    ParameterTable first = tables.get(0);
    Prepared known = first.prepared;
    if (known == null || !type.isInstance(known.value()) || !known.isFrom(tables)) {
      known = new Prepared(List.copyOf(tables.subList(1, tables.size())), derive.get());
      first.prepared = known;
    }
    return type.cast(known.value());
  }
}

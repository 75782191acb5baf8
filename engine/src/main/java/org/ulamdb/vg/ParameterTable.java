package org.ulamdb.vg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;

/**
 * A table argument of a VG call: at least one row, in no order. Loop rows and threads that have the
 * same argument share it.
 *
 * <p>A table may stand for one in each of some worlds, if those have the same number of rows. It
 * then {@link #varies()}, and only a generator that {@link VgGenerator#accepts} it may be given it.
 */
public final class ParameterTable {
  private final List<ColumnVector> columns;
  private final int rows;

  /** For each column that varies, its cell in each row. */
  private final Map<Integer, ColumnVector[]> varying;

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
    this(columns, rows, Map.of());
  }

  private ParameterTable(
      List<ColumnVector> columns, int rows, Map<Integer, ColumnVector[]> varying) {
    this.columns = List.copyOf(columns);
    this.rows = rows;
    this.varying = varying;
  }

  /**
   * Makes a table from its rows. Each cell is a constant, or runs over the worlds that will be
   * drawn. The cells are not copied, and must stay as they are while the table is in use.
   */
  public static ParameterTable ofCells(List<ColumnVector[]> rows) {
    List<ColumnVector> columns = new ArrayList<>();
    Map<Integer, ColumnVector[]> varying = new HashMap<>();
    for (int column = 0; column < rows.get(0).length; column++) {
      ColumnVector[] cells = new ColumnVector[rows.size()];
      for (int row = 0; row < cells.length; row++) {
        cells[row] = rows.get(row)[column];
      }
      columns.add(valuesAt(cells, 0));
      if (!ColumnVector.allConstant(cells)) {
        varying.put(column, cells);
      }
    }
    return new ParameterTable(columns, rows.size(), varying);
  }

  private static ColumnVector valuesAt(ColumnVector[] cells, int position) {
    ColumnVector values = new ColumnVector(cells[0].type()).reset(cells.length);
    for (int row = 0; row < cells.length; row++) {
      values.set(row, cells[row], position);
    }
    return values;
  }

  /** Whether some cell differs between worlds. */
  public boolean varies() {
    return !varying.isEmpty();
  }

  public boolean varies(int column) {
    return varying.containsKey(column);
  }

  /** Whether no column varies but perhaps the last, so that all worlds have the same labels. */
  public boolean variesOnlyInLastColumn() {
    return varying.size() == (varies(width() - 1) ? 1 : 0);
  }

  /** A cell, over the worlds. */
  public ColumnVector cell(int row, int column) {
    ColumnVector[] cells = varying.get(column);
    if (cells != null) {
      return cells[row];
    }
    ColumnVector constant = new ColumnVector(columns.get(column).type());
    constant.setConstant(columns.get(column), row);
    return constant;
  }

  /** Writes a cell's numbers, of a DOUBLE column. They are arbitrary where it is NULL. */
  public void copyNumbers(int row, int column, double[] result, int count) {
    ColumnVector cell = cell(row, column);
    if (cell.isConstant()) {
      Arrays.fill(result, 0, count, cell.getDouble(0));
    } else {
      System.arraycopy(cell.doubles(), 0, result, 0, count);
    }
  }

  /** The table in the world at a position. */
  public ParameterTable inWorld(int position) {
    if (!varies()) {
      return this;
    }
    List<ColumnVector> values = new ArrayList<>(columns);
    varying.forEach((column, cells) -> values.set(column, valuesAt(cells, position)));
    return new ParameterTable(values, rows);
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

  /** A column, over the rows. Of one that varies, it has the values of the first world. */
  public ColumnVector column(int index) {
    return columns.get(index);
  }

  /**
   * Returns what a generator derives from a call's tables, such as a matrix factor, and keeps it
   * for the next loop row that has the same tables. The value must be immutable.
   */
  public static <T> T prepare(List<ParameterTable> tables, Class<T> type, Supplier<T> derive) {
    return prepare(tables, type, kept -> true, derive);
  }

  /** The same for a value that depends on more than the tables, and so may no longer suit. */
  public static <T> T prepare(
      List<ParameterTable> tables, Class<T> type, Predicate<T> suits, Supplier<T> derive) {
    ParameterTable first = tables.get(0);
    Prepared known = first.prepared;
    if (known == null
        || !type.isInstance(known.value())
        || !known.isFrom(tables)
        || !suits.test(type.cast(known.value()))) {
      known = new Prepared(List.copyOf(tables.subList(1, tables.size())), derive.get());
      first.prepared = known;
    }
    return type.cast(known.value());
  }
}

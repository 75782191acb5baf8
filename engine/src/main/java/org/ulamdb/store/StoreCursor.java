package org.ulamdb.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowBufferPool;
import org.ulamdb.spi.UlamException;

/**
 * A forward-only cursor over the result of a query in the store, which reads its rows into vectors.
 */
public final class StoreCursor implements AutoCloseable {
  private static final long INFINITE = Long.MAX_VALUE;

  private final Source source;
  private final ResultSet rows;
  private final List<DataType> types;
  private final ColumnVector[] cells;

  /** What holds the rows. */
  interface Source {
    void close() throws SQLException;
  }

  StoreCursor(Source source, ResultSet rows, List<DataType> types) {
    this.source = source;
    this.rows = rows;
    this.types = types;
    cells = types.stream().map(ColumnVector::new).toArray(ColumnVector[]::new);
  }

  /** Has the store turn dates and times into the numbers that vectors hold, which is quicker. */
  static String transferable(String sql, List<DataType> types) {
    List<String> converted = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      String column = StoreSql.column(i);
      switch (types.get(i).kind()) {
        case DATE -> converted.add(ifFinite(column, column + " - DATE '1970-01-01'"));
        case TIMESTAMP -> converted.add(ifFinite(column, "epoch_us(" + column + ")"));
        case TIME -> converted.add("epoch_us(" + column + ") AS " + column);
        default -> {}
      }
    }
    return converted.isEmpty()
        ? sql
        : "SELECT * REPLACE (" + String.join(", ", converted) + ") FROM (" + sql + ")";
  }

  /** The store would give NULL or some far day for an infinite date. */
  private static String ifFinite(String column, String number) {
    return "CASE WHEN isinf(%s) THEN %s ELSE %s END AS %1$s".formatted(column, INFINITE, number);
  }

  private static long requireFinite(long instant) {
    if (instant == INFINITE) {
      throw UlamException.unsupported("Infinite dates are not supported. Use NULL or a far date.");
    }
    return instant;
  }

  public boolean next() {
    try {
      return rows.next();
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }

  /** A value of the current row, boxed as {@link BoxedValues} describes. */
  public @Nullable Object get(int column) {
    read(column, cells[column].reset(1), 0);
    return BoxedValues.get(cells[column], 0);
  }

  /** Reads up to {@code limit} rows, and returns their number: fewer only at the end. */
  public int fill(ColumnVector[] columns, int limit) {
    for (ColumnVector column : columns) {
      column.reset(limit);
    }
    int count = 0;
    for (; count < limit && next(); count++) {
      for (int column = 0; column < columns.length; column++) {
        read(column, columns[column], count);
      }
    }
    return count;
  }

  RowBuffer drain(RowBufferPool space) {
    RowBuffer buffer = new RowBuffer(types, space);
    while (next()) {
      int row = buffer.addRow();
      ColumnVector[] chunk = buffer.chunk(row);
      for (int column = 0; column < chunk.length; column++) {
        read(column, chunk[column], RowBuffer.position(row));
      }
    }
    return buffer;
  }

  private void read(int column, ColumnVector target, int position) {
    int index = column + 1;
    try {
      switch (target.type().kind()) {
        case BOOLEAN -> target.longs()[position] = rows.getBoolean(index) ? 1 : 0;
        case TINYINT, SMALLINT, INTEGER, NULL -> target.longs()[position] = rows.getInt(index);
        case BIGINT, TIME -> target.longs()[position] = rows.getLong(index);
        case DATE, TIMESTAMP -> target.longs()[position] = requireFinite(rows.getLong(index));
        case DOUBLE -> target.doubles()[position] = rows.getDouble(index);
        case DECIMAL -> BoxedValues.set(target, position, rows.getBigDecimal(index));
        case VARCHAR -> target.objects()[position] = rows.getString(index);
        case ARRAY -> BoxedValues.set(target, position, elements(rows.getArray(index)));
      }
      if (rows.wasNull()) {
        target.setNull(position);
      }
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }

  private static @Nullable List<Object> elements(java.sql.@Nullable Array array)
      throws SQLException {
    return array == null ? null : Arrays.asList((Object[]) array.getArray());
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }
}

package org.ulamdb.jdbc;

import java.sql.SQLException;
import java.util.Calendar;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.util.ArrayImpl;
import org.apache.calcite.avatica.util.Cursor;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Cancellation;
import org.ulamdb.session.Result;
import org.ulamdb.spi.UlamException;

/** Lets Avatica's result set read a session's result. */
final class RowCursor implements Cursor {
  private final Result result;
  private final Cancellation cancellation;
  private long rowsAllowed;
  private boolean onRow;
  private boolean wasNull;

  /** Takes the most rows to give; zero is no limit. */
  RowCursor(Result result, long maxRows, Cancellation cancellation) {
    this.result = result;
    this.cancellation = cancellation;
    rowsAllowed = maxRows == 0 ? Long.MAX_VALUE : maxRows;
  }

  @Override
  public List<Accessor> createAccessors(
      List<ColumnMetaData> columns, Calendar calendar, ArrayImpl.Factory arrays) {
    return IntStream.range(0, columns.size())
        .<Accessor>mapToObj(i -> new ValueAccessor(this, i, result.fields().get(i).type()))
        .toList();
  }

  @Override
  public boolean next() throws SQLException {
    onRow = false;
    try {
      if (rowsAllowed-- > 0) {
        onRow = result.next();
      } else {
        result.close();
      }
    } catch (UlamException e) {
      throw Errors.of(e, cancellation.timedOut());
    }
    return onRow;
  }

  @Nullable Object get(int column) throws SQLException {
    if (!onRow) {
      throw new SQLException(
          "The result set is not on a row. Read values only after next() gave true.", "24000");
    }
    Object value = result.get(column);
    wasNull = value == null;
    return value;
  }

  @Override
  public boolean wasNull() {
    return wasNull;
  }

  @Override
  public void close() {
    result.close();
  }
}

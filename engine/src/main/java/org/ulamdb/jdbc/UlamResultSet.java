package org.ulamdb.jdbc;

import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.MetaImpl;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.Cancellation;
import org.ulamdb.session.StatementResult;

/** The rows of a query or of a listing. */
final class UlamResultSet extends AvaticaResultSet {
  private final RowCursor rows;

  /** Rows that belong to no statement. */
  UlamResultSet(StatementResult result) throws SQLException {
    this(null, result.fields(), new RowCursor(result, 0, 0, new Cancellation()));
  }

  UlamResultSet(UlamStatement statement, StatementResult result, Cancellation cancellation)
      throws SQLException {
    this(
        statement,
        result.fields(),
        new RowCursor(
            result, statement.getLargeMaxRows(), statement.getMaxFieldSize(), cancellation));
  }

  private UlamResultSet(
      @Nullable UlamStatement statement, List<ColumnSchema> fields, RowCursor rows)
      throws SQLException {
    super(statement, null, labels(fields), new ResultColumns(fields), TimeZone.getDefault(), null);
    this.rows = rows;
    execute2(rows, columnMetaDataList);
  }

  /** Avatica finds columns by their labels here. {@link ResultColumns} tells the rest. */
  private static Meta.Signature labels(List<ColumnSchema> fields) {
    ColumnMetaData.AvaticaType any =
        ColumnMetaData.scalar(Types.OTHER, "ANY", ColumnMetaData.Rep.OBJECT);
    List<ColumnMetaData> columns =
        IntStream.range(0, fields.size())
            .mapToObj(i -> MetaImpl.columnMetaData(fields.get(i).name(), i, any, true))
            .toList();
    return Meta.Signature.create(columns, "", List.of(), null, Meta.StatementType.SELECT);
  }

  @Override
  protected void checkOpen() throws SQLException {
    if (isClosed()) {
      throw new SQLException("The result set is closed.", "24000");
    }
  }

  /** Avatica would choose the class itself, and otherwise than when it is given a label. */
  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    return getObject(column, Object.class);
  }

  /** A result without rows has no first row to be before, and no last to be after. */
  @Override
  public boolean isBeforeFirst() throws SQLException {
    return super.isBeforeFirst() && rows.hasNext();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    return super.isAfterLast() && !super.isBeforeFirst();
  }

  @Override
  public boolean isLast() throws SQLException {
    return getRow() > 0 && !rows.hasNext();
  }

  @Override
  public int getType() throws SQLException {
    checkOpen();
    return TYPE_FORWARD_ONLY;
  }

  @Override
  public int getConcurrency() throws SQLException {
    checkOpen();
    return CONCUR_READ_ONLY;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return FETCH_FORWARD;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    if (direction != getFetchDirection()) {
      throw SqlExceptions.badArgument("A result set is read forwards. Pass FETCH_FORWARD.");
    }
  }

  @Override
  public void setFetchSize(int count) throws SQLException {
    SqlExceptions.requireNotNegative("A fetch size", count);
    super.setFetchSize(count);
  }

  /** A second call must not close a statement that has gone on to another result. */
  @Override
  public void close() {
    if (cursor != null) {
      super.close();
    }
  }
}

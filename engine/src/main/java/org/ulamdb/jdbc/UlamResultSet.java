package org.ulamdb.jdbc;

import java.sql.SQLException;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Cancellation;
import org.ulamdb.session.Result;

/** The rows of a query. */
final class UlamResultSet extends AvaticaResultSet {
  UlamResultSet(AvaticaStatement statement, Result result, Cancellation cancellation)
      throws SQLException {
    this(statement, JdbcType.signature(result.fields()));
    execute2(new RowCursor(result, statement.getLargeMaxRows(), cancellation), columnMetaDataList);
  }

  private UlamResultSet(AvaticaStatement statement, Meta.Signature signature) throws SQLException {
    super(
        statement,
        null,
        signature,
        new AvaticaResultSetMetaData(statement, null, signature),
        TimeZone.getDefault(),
        null);
  }

  /** Avatica would choose the class itself, and otherwise than when it is given a label. */
  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    return getObject(column, Object.class);
  }
}

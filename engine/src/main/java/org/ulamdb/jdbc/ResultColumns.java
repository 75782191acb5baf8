package org.ulamdb.jdbc;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.ulamdb.bundle.ColumnSchema;

/** Describes the columns of a result. */
record ResultColumns(List<ColumnSchema> fields) implements ResultSetMetaData, PlainWrapper {
  private ColumnSchema field(int column) throws SQLException {
    SqlExceptions.requireIndex("column", column, fields.size());
    return fields.get(column - 1);
  }

  private JdbcType type(int column) throws SQLException {
    return JdbcType.of(field(column).type());
  }

  private <T> T always(int column, T answer) throws SQLException {
    SqlExceptions.requireIndex("column", column, fields.size());
    return answer;
  }

  @Override
  public int getColumnCount() {
    return fields.size();
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return field(column).name();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return field(column).name();
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return type(column).id();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return type(column).name();
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return type(column).javaClass().getName();
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return type(column).precision();
  }

  @Override
  public int getScale(int column) throws SQLException {
    return type(column).scale();
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return type(column).displaySize();
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return field(column).type().isNumeric();
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return type(column).id() == Types.VARCHAR;
  }

  @Override
  public int isNullable(int column) throws SQLException {
    return always(column, columnNullableUnknown);
  }

  @Override
  public boolean isSearchable(int column) throws SQLException {
    return always(column, true);
  }

  @Override
  public boolean isAutoIncrement(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isCurrency(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isReadOnly(int column) throws SQLException {
    return always(column, true);
  }

  @Override
  public boolean isWritable(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public boolean isDefinitelyWritable(int column) throws SQLException {
    return always(column, false);
  }

  @Override
  public String getTableName(int column) throws SQLException {
    return always(column, "");
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    return always(column, "");
  }

  @Override
  public String getCatalogName(int column) throws SQLException {
    return always(column, "");
  }
}

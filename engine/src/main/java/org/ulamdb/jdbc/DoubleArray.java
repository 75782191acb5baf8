package org.ulamdb.jdbc;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.ArrayText;

/** A value of the type DOUBLE[]. Its elements come as a {@code Double[]}. */
final class DoubleArray implements Array {
  private final List<?> elements;

  DoubleArray(List<?> elements) {
    this.elements = elements;
  }

  @Override
  public String getBaseTypeName() {
    return Type.DOUBLE.toString();
  }

  @Override
  public int getBaseType() {
    return java.sql.Types.DOUBLE;
  }

  @Override
  public Object getArray() throws SQLException {
    return getArray(1, elements.size());
  }

  @Override
  public Object getArray(Map<String, Class<?>> userTypes) throws SQLException {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    if (index < 1 || index > elements.size() + 1L || count < 0) {
      throw new SQLException(
          "The array has %s elements, which count from 1.".formatted(elements.size()), "2202E");
    }
    return elements.stream()
        .skip(index - 1)
        .limit(count)
        .map(Double.class::cast)
        .toArray(Double[]::new);
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> userTypes)
      throws SQLException {
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    throw new SQLFeatureNotSupportedException(
        "An array has no result set. Use getArray(), or unnest in the query.", "0A000");
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> userTypes) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> userTypes)
      throws SQLException {
    return getResultSet();
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return ArrayText.format(elements);
  }
}

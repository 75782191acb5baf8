package org.ulamdb.jdbc;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArrayText;
import org.ulamdb.session.StatementResult;
import org.ulamdb.sql.syntax.ParameterValue;

/** A value of the type DOUBLE[]. Its elements come as a {@code Double[]}. */
final class JdbcDoubleArray implements Array {
  private final List<?> elements;

  JdbcDoubleArray(List<?> elements) {
    this.elements = elements;
  }

  /** From a Java array of numbers, boxed or not. */
  static JdbcDoubleArray of(Object array) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; i < java.lang.reflect.Array.getLength(array); i++) {
      elements.add(
          ParameterValue.of(java.lang.reflect.Array.get(array, i)).as(DataType.DOUBLE).value());
    }
    return new JdbcDoubleArray(elements);
  }

  /** As a parameter, which is text until it meets a DOUBLE[]. */
  ParameterValue literal() {
    return ParameterValue.of(toString());
  }

  @Override
  public String getBaseTypeName() {
    return DataType.DOUBLE.toString();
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
    return getResultSet(1, elements.size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> userTypes) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Object element : (Object[]) getArray(index, count)) {
      rows.add(Arrays.<@Nullable Object>asList(index + rows.size(), element));
    }
    return new UlamResultSet(
        StatementResult.of(
            List.of(
                new ColumnSchema("INDEX", DataType.INTEGER),
                new ColumnSchema("VALUE", DataType.DOUBLE)),
            rows));
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> userTypes)
      throws SQLException {
    return getResultSet(index, count);
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return ArrayText.format(elements);
  }
}

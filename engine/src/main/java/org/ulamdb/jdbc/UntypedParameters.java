package org.ulamdb.jdbc;

import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.sql.Types;

/** Describes a statement's parameters, which have no types but those of their values. */
record UntypedParameters(int count) implements ParameterMetaData, PlainWrapper {
  private <T> T always(int index, T answer) throws SQLException {
    SqlExceptions.requireIndex("parameter", index, count);
    return answer;
  }

  @Override
  public int getParameterCount() {
    return count;
  }

  @Override
  public int isNullable(int index) throws SQLException {
    return always(index, parameterNullableUnknown);
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return always(index, true);
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return always(index, 0);
  }

  @Override
  public int getScale(int index) throws SQLException {
    return always(index, 0);
  }

  @Override
  public int getParameterType(int index) throws SQLException {
    return always(index, Types.OTHER);
  }

  @Override
  public String getParameterTypeName(int index) throws SQLException {
    return always(index, "ANY");
  }

  @Override
  public String getParameterClassName(int index) throws SQLException {
    return always(index, Object.class.getName());
  }

  @Override
  public int getParameterMode(int index) throws SQLException {
    return always(index, parameterModeIn);
  }
}

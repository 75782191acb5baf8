package org.ulamdb.jdbc;

import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.avatica.AvaticaUtils;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParameterValue;

/** A statement with parameters. Its session keeps its plan. */
final class UlamPreparedStatement extends UlamStatement implements TypedSetters {
  private final UlamConnection owner;
  private final ScriptStatement statement;
  private final @Nullable ParameterValue[] values;

  UlamPreparedStatement(
      UlamConnection connection, Meta.StatementHandle handle, ScriptStatement statement)
      throws SQLException {
    super(connection, handle);
    this.statement = statement;
    owner = connection;
    values = new ParameterValue[statement.parameterCount()];
    setPoolable(true);
  }

  private ScriptStatement bound() throws SQLException {
    checkOpen();
    int unset = Arrays.asList(values).indexOf(null);
    if (unset >= 0) {
      throw new SQLException("Parameter " + (unset + 1) + " has no value. Set it first.", "07001");
    }
    return withNullIfUnset();
  }

  private ScriptStatement withNullIfUnset() {
    List<ParameterValue> literals = new ArrayList<>(values.length);
    for (ParameterValue value : values) {
      literals.add(value == null ? ParameterValue.NULL : value);
    }
    return statement.bind(literals);
  }

  @Override
  void checkTakesText() throws SQLException {
    throw new SQLException(
        "A PreparedStatement runs its own SQL. Call this method without any, or use a Statement.",
        "HY010");
  }

  @Override
  public boolean execute() throws SQLException {
    return run(List.of(bound()));
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return runQuery(List.of(bound()));
  }

  @Override
  public int executeUpdate() throws SQLException {
    return AvaticaUtils.toSaturatedInt(executeLargeUpdate());
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    execute();
    return JdbcRunner.requireCount(this);
  }

  @Override
  public void addBatch() throws SQLException {
    batch.add(bound());
  }

  /** Plans a query without running it. Null means that there is no telling yet, as JDBC allows. */
  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    if (openResultSet != null && !openResultSet.isClosed()) {
      return openResultSet.getMetaData();
    }
    try {
      return !statement.returnsRows()
          ? null
          : owner
              .session()
              .schema()
              .fieldsOf(withNullIfUnset())
              .map(ResultColumns::new)
              .orElse(null);
    } catch (UlamException e) {
      if (Arrays.asList(values).contains(null)) {
        return null;
      }
      throw SqlExceptions.of(e, false);
    }
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    return new UntypedParameters(values.length);
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(values, null);
  }

  private void set(int index, Supplier<ParameterValue> value) throws SQLException {
    checkOpen();
    SqlExceptions.requireIndex("parameter", index, values.length);
    values[index - 1] = SqlExceptions.call(value);
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    set(index, () -> ParameterValues.of(value));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type) throws SQLException {
    set(index, () -> ParameterValues.of(value, type));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type, int scale)
      throws SQLException {
    set(index, () -> ParameterValues.of(value, type, scale));
  }
}

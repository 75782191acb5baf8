package org.ulamdb.jdbc;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLWarning;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaSite;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Statement;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.Literal;

/** A statement with parameters. It is planned at each run, with their values as literals. */
final class UlamPreparedStatement extends AvaticaPreparedStatement {
  /** A parameter has no type but that of its value. */
  private static final AvaticaParameter ANY =
      new AvaticaParameter(true, 0, 0, Types.OTHER, "ANY", Object.class.getName(), "?");

  private final UlamConnection owner;
  private final Runner runner;
  private final Statement statement;
  private final @Nullable Literal[] values;
  private final List<Statement> batch = new ArrayList<>();

  UlamPreparedStatement(
      UlamConnection connection,
      Meta.@Nullable StatementHandle handle,
      String sql,
      Statement statement)
      throws SQLException {
    super(
        connection,
        handle,
        Meta.Signature.create(
            List.of(), sql, Collections.nCopies(statement.parameterCount(), ANY), null, null),
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        ResultSet.HOLD_CURSORS_OVER_COMMIT);
    this.statement = statement;
    owner = connection;
    runner = new Runner(connection, this);
    values = new Literal[statement.parameterCount()];
    updateCount = -1;
  }

  private Statement bound() throws SQLException {
    checkOpen();
    int unset = Arrays.asList(values).indexOf(null);
    if (unset >= 0) {
      throw new SQLException("Parameter " + (unset + 1) + " has no value. Set it first.", "07001");
    }
    return withNullIfUnset();
  }

  private Statement withNullIfUnset() {
    List<Literal> literals = new ArrayList<>(values.length);
    for (Literal value : values) {
      literals.add(value == null ? Literal.NULL : value);
    }
    return statement.bind(literals);
  }

  @Override
  public boolean execute() throws SQLException {
    Runner.Outcome outcome = runner.run(List.of(bound()));
    updateCount = outcome.count();
    openResultSet = outcome.rows();
    return outcome.rows() != null;
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    Runner.requireQuery(List.of(statement));
    execute();
    return getResultSet();
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    execute();
    return Runner.requireCount(this);
  }

  @Override
  public void addBatch() throws SQLException {
    batch.add(bound());
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    try {
      return runner.runBatch(batch);
    } finally {
      batch.clear();
    }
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
              .map(fields -> new AvaticaResultSetMetaData(this, null, JdbcType.signature(fields)))
              .orElse(null);
    } catch (UlamException e) {
      if (Arrays.asList(values).contains(null)) {
        return null;
      }
      throw Errors.of(e, false);
    }
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It must not wait for the statement.
  public void cancel() throws SQLException {
    checkOpen();
    runner.cancel();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return runner.warnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    runner.clearWarnings();
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    boolean more = super.getMoreResults(current);
    openResultSet = null;
    return more;
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(values, null);
  }

  private void set(int index, Supplier<Literal> value) throws SQLException {
    checkOpen();
    if (index < 1 || index > values.length) {
      throw new SQLException(
          "There is no parameter %s. The statement has %s.".formatted(index, values.length),
          "07009");
    }
    values[index - 1] = Errors.call(value);
  }

  /** Avatica comes here for the setters that are not overridden below. */
  @Override
  protected AvaticaSite getSite(int index) throws SQLException {
    throw Errors.unsupported("Ulam has no type for bytes, streams, arrays or large objects.");
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    set(index, () -> Literal.of(Clocks.local(value, null)));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type) throws SQLException {
    set(index, () -> JdbcType.convert(Literal.of(Clocks.local(value, null)), type));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type, int scale)
      throws SQLException {
    setObject(index, value, type);
    Literal set = Objects.requireNonNull(values[index - 1]);
    if (set.value() instanceof BigDecimal number) {
      setObject(index, number.setScale(scale, RoundingMode.HALF_UP));
    }
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
    setObject(index, value, type.getVendorTypeNumber().intValue());
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type, int scale)
      throws SQLException {
    setObject(index, value, type.getVendorTypeNumber().intValue(), scale);
  }

  @Override
  public void setNull(int index, int type) throws SQLException {
    setObject(index, null);
  }

  @Override
  public void setNull(int index, int type, String typeName) throws SQLException {
    setObject(index, null);
  }

  @Override
  public void setBoolean(int index, boolean value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setByte(int index, byte value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setShort(int index, short value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setInt(int index, int value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setLong(int index, long value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setFloat(int index, float value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDouble(int index, double value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setString(int index, @Nullable String value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setNString(int index, @Nullable String value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDate(int index, @Nullable Date value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setTime(int index, @Nullable Time value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDate(int index, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(index, Clocks.local(value, calendar));
  }

  @Override
  public void setTime(int index, @Nullable Time value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(index, Clocks.local(value, calendar));
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(index, Clocks.local(value, calendar));
  }
}

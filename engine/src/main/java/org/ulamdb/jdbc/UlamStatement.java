package org.ulamdb.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Statement;

/** A statement that takes its SQL as text. The text may be a script. */
final class UlamStatement extends AvaticaStatement {
  private final Runner runner;
  private final List<Statement> batch = new ArrayList<>();

  UlamStatement(UlamConnection connection, Meta.@Nullable StatementHandle handle) {
    super(
        connection,
        handle,
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        ResultSet.HOLD_CURSORS_OVER_COMMIT);
    runner = new Runner(connection, this);
    updateCount = -1;
  }

  private boolean run(List<Statement> script) throws SQLException {
    Runner.Outcome outcome = runner.run(script);
    openResultSet = outcome.rows();
    updateCount = outcome.count();
    return openResultSet != null;
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    return run(Errors.call(() -> Statement.split(sql)));
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    List<Statement> script = Errors.call(() -> Statement.split(sql));
    Runner.requireQuery(script);
    run(script);
    return getResultSet();
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    execute(sql);
    return Runner.requireCount(this);
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    checkOpen();
    List<Statement> statements = Errors.call(() -> Statement.split(sql));
    if (statements.size() != 1) {
      throw Errors.invalid("An entry of a batch is one statement. Add each on its own.");
    }
    batch.addAll(statements);
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  protected long[] executeBatchInternal() throws SQLException {
    return runner.runBatch(batch);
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
}

package org.ulamdb.jdbc;

import java.util.List;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;

/**
 * Avatica's server interface, less the calls that carry statements and rows to a remote client.
 * Here the connection and its statements talk to the session themselves, as {@link Runner}
 * explains.
 */
abstract class LocalMeta extends MetaImpl {
  LocalMeta(AvaticaConnection connection) {
    super(connection);
  }

  private static UnsupportedOperationException remoteOnly() {
    return new UnsupportedOperationException("This call is for remote drivers. Use the JDBC API.");
  }

  @Override
  public synchronized StatementHandle createStatement(ConnectionHandle connection) {
    return super.createStatement(connection);
  }

  @Override
  public StatementHandle prepare(ConnectionHandle connection, String sql, long maxRows) {
    StatementHandle handle = createStatement(connection);
    handle.signature = Signature.create(List.of(), sql, List.of(), null, null);
    return handle;
  }

  /** A statement holds nothing but its result set, which it has closed by now. */
  @Override
  public void closeStatement(StatementHandle statement) {}

  @Deprecated
  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle statement, String sql, long maxRows, PrepareCallback callback) {
    throw remoteOnly();
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle statement,
      String sql,
      long maxRows,
      int firstRows,
      PrepareCallback callback) {
    throw remoteOnly();
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle statement, List<String> batch) {
    throw remoteOnly();
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle statement, List<List<TypedValue>> batch) {
    throw remoteOnly();
  }

  @Deprecated
  @Override
  public ExecuteResult execute(StatementHandle statement, List<TypedValue> values, long maxRows) {
    throw remoteOnly();
  }

  @Override
  public ExecuteResult execute(StatementHandle statement, List<TypedValue> values, int firstRows) {
    throw remoteOnly();
  }

  @Override
  public Frame fetch(StatementHandle statement, long offset, int maxRows) {
    throw remoteOnly();
  }

  @Override
  public boolean syncResults(StatementHandle statement, QueryState state, long offset) {
    throw remoteOnly();
  }

  @Override
  public void commit(ConnectionHandle connection) {
    throw remoteOnly();
  }

  @Override
  public void rollback(ConnectionHandle connection) {
    throw remoteOnly();
  }
}

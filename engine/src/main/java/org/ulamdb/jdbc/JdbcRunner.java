package org.ulamdb.jdbc;

import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Cancellation;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementBatch;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/**
 * Runs SQL for a statement of either kind.
 *
 * <p>Avatica's own way of running is made for a remote server. It would wrap errors in ones without
 * an SQLState, keep {@code cancel} waiting, and cut timestamps to milliseconds.
 */
final class JdbcRunner {
  private final UlamConnection connection;
  private final UlamStatement owner;
  private final List<String> warnings = new ArrayList<>();
  private volatile Cancellation cancellation = new Cancellation();

  /** What a statement gave: rows, or else a count. The count is -1 where there are rows. */
  record Outcome(@Nullable UlamResultSet rows, long count) {}

  JdbcRunner(UlamConnection connection, UlamStatement owner) {
    this.connection = connection;
    this.owner = owner;
  }

  static List<ScriptStatement> split(@Nullable String sql) throws SQLException {
    if (sql == null) {
      throw SqlExceptions.invalid("The SQL is null.");
    }
    return SqlExceptions.call(() -> ScriptStatement.split(sql));
  }

  /** The statement in a text that may hold only one. */
  static ScriptStatement single(@Nullable String sql, String holder) throws SQLException {
    List<ScriptStatement> statements = split(sql);
    if (statements.size() != 1) {
      throw SqlExceptions.invalid(
          holder + " holds one statement, but this text has " + statements.size() + ".");
    }
    return statements.get(0);
  }

  /** Refuses a statement before it can change anything. */
  static void requireQuery(List<ScriptStatement> script) throws SQLException {
    if (script.isEmpty() || !script.get(script.size() - 1).returnsRows()) {
      throw new SQLException(
          "This statement has no result set. Run it with execute or executeUpdate.", "07005");
    }
  }

  /** The count of a statement that should not have been a query. */
  static long requireCount(java.sql.Statement executed) throws SQLException {
    if (executed.getResultSet() != null) {
      executed.getMoreResults();
      throw new SQLException(
          "This statement has a result set. Run it with execute or executeQuery.", "07003");
    }
    return executed.getLargeUpdateCount();
  }

  /** Runs a script's statements in turn. The outcome is that of the last. */
  Outcome run(List<ScriptStatement> script) throws SQLException {
    Session session = prepare(script);
    Outcome outcome = new Outcome(null, 0);
    try {
      for (int i = 0; i < script.size(); i++) {
        StatementResult result = session.execute(script.get(i), cancellation);
        warnings.addAll(result.warnings());
        if (i == script.size() - 1 && !result.fields().isEmpty()) {
          return new Outcome(new UlamResultSet(owner, result, cancellation), -1);
        }
        try (result) {
          outcome = new Outcome(null, result.updateCount());
          while (result.next()) {
            // An error in a late row still stops the script.
          }
        }
      }
    } catch (UlamException e) {
      throw SqlExceptions.of(e, cancellation.timedOut());
    }
    return outcome;
  }

  long[] runBatch(List<ScriptStatement> batch) throws SQLException {
    try {
      Session session = prepare(batch);
      if (batch.isEmpty()) {
        return new long[0];
      }
      StatementBatch.Outcome outcome = session.executeAll(batch, cancellation);
      warnings.addAll(outcome.warnings());
      return outcome.updateCounts();
    } catch (UlamException e) {
      SQLException cause = SqlExceptions.of(e, cancellation.timedOut());
      long[] counts = new long[batch.size()];
      Arrays.fill(counts, java.sql.Statement.EXECUTE_FAILED);
      throw new BatchUpdateException(cause.getMessage(), cause.getSQLState(), 0, counts, cause);
    }
  }

  private Session prepare(List<ScriptStatement> statements) throws SQLException {
    Session session = connection.session();
    owner.dropResult();
    warnings.clear();
    for (ScriptStatement statement : statements) {
      connection.checkAllowed(statement);
    }
    cancellation = new Cancellation(Duration.ofSeconds(owner.getQueryTimeout()));
    return session;
  }

  void cancel() {
    cancellation.cancel();
  }

  @Nullable SQLWarning warnings() {
    return SqlExceptions.warnings(warnings);
  }

  void clearWarnings() {
    warnings.clear();
  }
}

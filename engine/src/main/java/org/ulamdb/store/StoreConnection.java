package org.ulamdb.store;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.Type;
import org.ulamdb.spi.UlamException;

/**
 * A session's one connection to the store. Another could not see its uncommitted rows, so all the
 * queries of a statement run here, one after another.
 */
public final class StoreConnection implements AutoCloseable {
  public static final String SEVERAL_ROWS =
      "A subquery used as a value gave more than one row. Aggregate it, or add a condition.";

  private final DuckDBConnection connection;
  private final InsertNumbers insertNumbers;
  private final List<InsertNumbers.Reservation> uncommitted = new ArrayList<>();
  private volatile @Nullable Statement running;
  private long temporaryTables;

  StoreConnection(DuckDBConnection connection, InsertNumbers insertNumbers) {
    this.connection = connection;
    this.insertNumbers = insertNumbers;
  }

  public void begin() {
    update("BEGIN");
  }

  public void commit() {
    update("COMMIT");
    uncommitted.clear();
  }

  /** Ends the transaction, if a failed commit has not ended it already. */
  public void rollback() {
    try {
      update("ROLLBACK");
    } catch (UlamException e) {
      if (e.kind() != UlamException.Kind.TRANSACTION) {
        throw e;
      }
    } finally {
      insertNumbers.release(uncommitted);
      uncommitted.clear();
    }
  }

  /** Runs a statement without a result set, and returns the number of rows it changed. */
  public long update(String sql) {
    try (Statement statement = connection.createStatement()) {
      running = statement;
      statement.execute(sql);
      return Math.max(0, statement.getLargeUpdateCount());
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    } finally {
      running = null;
    }
  }

  /** Runs a query to its end. The cursor stays valid after the transaction. */
  public Cursor query(String sql, List<Type> types) {
    return open(Cursor.transferable(sql, types), types);
  }

  /** Runs a query into a buffer that can be read many times. */
  public RowBuffer drain(String sql, List<Type> types, Runnable checkCancelled) {
    try (Cursor cursor = query(sql, types)) {
      return cursor.drain(checkCancelled);
    }
  }

  /** Runs a small query, whatever its columns' names, and reads its first columns as text. */
  public List<List<String>> queryText(String sql, int width) {
    List<List<String>> rows = new ArrayList<>();
    try (Cursor cursor = open(sql, Collections.nCopies(width, Type.VARCHAR))) {
      while (cursor.next()) {
        rows.add(
            IntStream.range(0, width).mapToObj(i -> Objects.toString(cursor.get(i), "")).toList());
      }
    }
    return rows;
  }

  private Cursor open(String sql, List<Type> types) {
    try {
      Statement statement = connection.createStatement();
      running = statement;
      try {
        return new Cursor(statement, statement.executeQuery(sql), types);
      } catch (SQLException e) {
        statement.close();
        throw e;
      }
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    } finally {
      running = null;
    }
  }

  /** Makes a table for rows that come out of the executor. */
  public ScratchTable createScratchTable(List<Type> types) {
    return new ScratchTable(this, "$scratch" + temporaryTables++, types);
  }

  DuckDBAppender appendToTemporary(String table) throws SQLException {
    return connection.createAppender("temp", "main", table);
  }

  long nextInsertNumber(String table, java.util.function.LongSupplier lastStored) {
    InsertNumbers.Reservation reservation = insertNumbers.reserve(table, lastStored);
    uncommitted.add(reservation);
    return reservation.number();
  }

  void forgetInsertNumbers(String table) {
    insertNumbers.forget(table);
  }

  /** Interrupts the running query, if there is one. Any thread may call this. */
  public void cancel() {
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException finishedMeanwhile) {
      // Then there is nothing left to interrupt.
    }
  }

  @Override
  public void close() {
    insertNumbers.release(uncommitted);
    try {
      connection.close();
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }
}

package org.ulamdb.store;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.RowBufferPool;
import org.ulamdb.spi.UlamException;

/**
 * A session's one connection to the store. Another could not see its uncommitted rows, so all the
 * queries of a statement run here, one after another.
 */
public final class StoreConnection implements AutoCloseable {
  public static final String SEVERAL_ROWS =
      "A subquery used as a value gave more than one row. Aggregate it, or add a condition.";

  /** How far the store may run ahead of a user who reads a result. */
  private static final long RESULT_BUFFER_BYTES = 10 << 20;

  /** A drain is as quick as a whole result if the store seldom has to wait for it. */
  private static final long MAX_DRAIN_BUFFER_BYTES = 512 << 20;

  private final DuckDBConnection connection;
  private final MemoryLimit memory;
  private final InsertNumbers insertNumbers;
  private final ConflictSet footprint;
  private final SchemaCache contents;
  private final SchemaCache schema;
  private final PreparedStatements prepared;
  private final List<InsertNumbers.Reservation> uncommitted = new ArrayList<>();
  private final QueryControl control;
  private volatile @Nullable StoreConnection aside;
  private final List<String> materialized = new ArrayList<>();
  private final Set<Thread> barred = Collections.newSetFromMap(new WeakHashMap<>());
  private volatile @Nullable ScratchTable appending;
  private final Set<String> everCreated = new HashSet<>();
  private boolean streaming;
  private long bufferBytes = RESULT_BUFFER_BYTES;
  private boolean mayLoseErrors;
  private long temporaryTables;

  StoreConnection(
      DuckDBConnection connection,
      InsertNumbers insertNumbers,
      ConflictSet footprint,
      SchemaCache contents,
      MemoryLimit memory) {
    this.contents = contents;
    prepared = new PreparedStatements(connection);
    this.memory = memory;
    this.connection = connection;
    this.insertNumbers = insertNumbers;
    this.footprint = footprint;
    schema = contents.ofSchemaOnly();
    control = new QueryControl(connection);
  }

  /** What the present transaction has touched. */
  public ConflictSet footprint() {
    return footprint;
  }

  public MemoryLimit memory() {
    return memory;
  }

  public void begin() {
    footprint.begin();
    contents.begin(() -> schema.begin(() -> executeWhole("BEGIN")));
  }

  public void commit() {
    if (contents.isWritten()) {
      // Streaming can lose an error's message. Switching takes time, so readers do without.
      setStreaming(false);
    }
    footprint.commit(() -> end("COMMIT"));
    uncommitted.clear();
  }

  private void end(String how) {
    contents.end(() -> schema.end(() -> executeWhole(how)));
  }

  /** Ends the transaction, if a failed commit has not ended it already. */
  public void rollback() {
    try {
      // An aborted transaction would refuse the end of streaming.
      end("ROLLBACK");
    } catch (UlamException e) {
      if (e.kind() != UlamException.Kind.TRANSACTION) {
        throw e;
      }
    } finally {
      insertNumbers.release(uncommitted);
      uncommitted.clear();
      materialized.clear();
    }
  }

  /** Runs a statement without a result set, and returns the number of rows it changed. */
  public synchronized long update(String sql) {
    requireNotBarred();
    schema.forget();
    return changeRows(sql);
  }

  /** The same for a statement that changes only the rows of a user's table. */
  synchronized long changeRows(String sql) {
    requireNotBarred();
    contents.forget();
    return updateScratch(sql);
  }

  /** The same for one that is likely to come again, with other values for its parameters. */
  synchronized long changeRows(String sql, List<StoreParameter> parameters) {
    requireNotBarred();
    contents.forget();
    setStreaming(false);
    return prepared.execute(sql, parameters);
  }

  /** A number that changes whenever a table's columns or a definition may have. */
  public long schemaVersion() {
    return schema.generation();
  }

  /** The same for a statement that changes nothing, or only scratch tables. */
  long updateScratch(String sql) {
    setStreaming(false);
    return execute(sql);
  }

  /** Creates or drops a scratch table without a query, for which streaming need not end. */
  void defineScratch(String sql) {
    execute(sql);
  }

  private void setStreaming(boolean wanted) {
    if (streaming != wanted) {
      executeWhole("SET SESSION jdbc_stream_results = " + wanted);
      streaming = wanted;
    }
  }

  /** Throws if an error has ended the transaction, which the store's COMMIT would not report. */
  public void checkTransaction() {
    execute("SELECT 1");
  }

  /** Keeps the thread of a cancelled statement, which still runs, from all further queries. */
  public void bar(Thread thread) {
    synchronized (this) {
      barred.add(thread);
    }
    // Its workers may still write.
    Optional.ofNullable(appending).ifPresent(ScratchTable::abandon);
  }

  private void requireNotBarred() {
    if (barred.contains(Thread.currentThread())) {
      throw new UlamException(UlamException.Kind.CANCELLED, "The statement was cancelled.");
    }
  }

  /** An interrupt could come after such a statement's effect, and leave its state unknown. */
  private synchronized void executeWhole(String sql) {
    control.uninterrupted(() -> execute(sql));
  }

  private synchronized long execute(String sql) {
    requireNotBarred();
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
      return Math.max(0, statement.getLargeUpdateCount());
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }

  /**
   * Runs a query to its end, into memory that the limit does not count. The cursor stays valid
   * after the transaction.
   */
  public StoreCursor query(String sql, List<DataType> types) {
    return open(StoreCursor.transferable(sql, types), types, false);
  }

  /**
   * Says whether the caller can answer a {@link LostErrorException}. If not, a streamed query first
   * runs to its end, into a temporary table that can spill.
   */
  public void mayLoseErrors(boolean allowed) {
    mayLoseErrors = allowed;
  }

  /**
   * Starts a query whose rows are fetched as they are read. Nothing else can run until the cursor
   * is closed.
   *
   * @throws LostErrorException if the query fails and the store does not say why
   */
  public StoreCursor stream(String sql, List<DataType> types) {
    return stream(sql, types, RESULT_BUFFER_BYTES);
  }

  private StoreCursor stream(String sql, List<DataType> types, long aheadBytes) {
    String query = sql;
    if (!mayLoseErrors) {
      materialized.add(materialize(sql));
      query = "SELECT * FROM " + materialized.get(materialized.size() - 1);
    }
    String transferable = StoreCursor.transferable(query, types);
    return streamed(aheadBytes, () -> open(transferable, types, true));
  }

  /**
   * Starts a query that is likely to come again with other values. It is empty where the query
   * would have to go through a temporary table.
   *
   * @param few whether it is known to have so few rows that they need not be streamed
   */
  public synchronized Optional<StoreCursor> queryPrepared(
      String sql, List<StoreParameter> parameters, List<DataType> types, boolean few) {
    requireNotBarred();
    if (!few && !mayLoseErrors) {
      return Optional.empty();
    }
    setStreaming(!few);
    Supplier<StoreCursor> start =
        () -> prepared.query(StoreCursor.transferable(sql, types), parameters, types);
    return Optional.of(few ? start.get() : streamed(RESULT_BUFFER_BYTES, start));
  }

  private StoreCursor streamed(long aheadBytes, Supplier<StoreCursor> start) {
    if (bufferBytes != aheadBytes) {
      executeWhole("SET SESSION streaming_buffer_size = '" + aheadBytes + " bytes'");
      bufferBytes = aheadBytes;
    }
    try {
      return start.get();
    } catch (UlamException e) {
      throw e.getMessage().startsWith("Invalid result set") ? new LostErrorException(e, null) : e;
    }
  }

  /** Drops the tables behind streamed queries, whose cursors must be closed. */
  public void dropMaterialized() {
    materialized.forEach(table -> defineScratch("DROP TABLE " + table));
    materialized.clear();
  }

  /** Runs a query to its end into a temporary table, which can spill. Returns the table's name. */
  public String materialize(String sql) {
    String table = StoredTable.sql(scratchName(), true);
    updateScratch("CREATE TEMPORARY TABLE " + table + " AS " + sql);
    return table;
  }

  private String scratchName() {
    return "$scratch" + temporaryTables++;
  }

  /** Runs a query into a buffer that can be read many times. */
  public RowBuffer drain(String sql, List<DataType> types, RowBufferPool space) {
    // The simulation's state is not there yet, so its memory can hold the rows on their way.
    long ahead = Math.min(MAX_DRAIN_BUFFER_BYTES, memory.stateBytes(memory.simulationBytes()) / 4);
    RowBuffer rows;
    try (StoreCursor cursor = stream(sql, types, Math.max(1 << 20, ahead))) {
      rows = cursor.drain(space);
    }
    dropMaterialized();
    return rows;
  }

  /** Runs a small query, whatever its columns' names, and reads its first columns as text. */
  public List<List<String>> queryText(String sql, int width) {
    List<List<String>> rows = new ArrayList<>();
    try (StoreCursor cursor = open(sql, Collections.nCopies(width, DataType.VARCHAR), false)) {
      while (cursor.next()) {
        rows.add(
            IntStream.range(0, width).mapToObj(i -> Objects.toString(cursor.get(i), "")).toList());
      }
    }
    return rows;
  }

  /** Runs a query that gives one whole number. */
  public long queryLong(String sql) {
    return Long.parseLong(queryText(sql, 1).get(0).get(0));
  }

  /**
   * Like {@link #queryText}, for what is asked again and again. It must not read a file or a
   * scratch table.
   */
  public synchronized List<List<String>> queryRemembered(String sql, int width) {
    requireNotBarred();
    return contents.get(sql, () -> List.copyOf(queryText(sql, width)));
  }

  /** The same for a query about tables and definitions, and not about their rows. */
  public synchronized List<List<String>> querySchema(String sql, int width) {
    requireNotBarred();
    return schema.get(sql, () -> List.copyOf(queryText(sql, width)));
  }

  /** Like {@link #queryText}, but outside the transaction, which an error thus leaves open. */
  public List<List<String>> queryTextAside(String sql, int width) {
    try (StoreConnection other =
        new StoreConnection(connection.duplicate(), insertNumbers, footprint, contents, memory)) {
      aside = other;
      other.updateScratch("SET TimeZone = 'UTC'");
      return other.queryText(sql, width);
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    } finally {
      aside = null;
    }
  }

  private synchronized StoreCursor open(String sql, List<DataType> types, boolean streamed) {
    requireNotBarred();
    setStreaming(streamed);
    try {
      Statement statement = connection.createStatement();
      try {
        return new StoreCursor(statement::close, statement.executeQuery(sql), types);
      } catch (SQLException e) {
        statement.close();
        throw e;
      }
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }

  /** Makes a table that lasts as long as the connection, unless it exists. */
  public void createTemporaryTable(String name, String columns) {
    everCreated.add(name);
    update("CREATE TEMPORARY TABLE IF NOT EXISTS " + StoreSql.name(name) + " (" + columns + ")");
  }

  /** Whether {@link #createTemporaryTable} has made a table, and no rollback has undone that. */
  public boolean hasTemporaryTable(String name) {
    return everCreated.contains(name)
        && !querySchema(
                "SELECT table_name FROM duckdb_tables() WHERE temporary AND table_name = "
                    + StoreSql.text(name),
                1)
            .isEmpty();
  }

  /** Makes a table for rows that come out of the executor. */
  public ScratchTable createScratchTable(List<DataType> types) {
    ScratchTable table = new ScratchTable(this, scratchName(), types);
    appending = table;
    return table;
  }

  DuckDBAppender appendToTemporary(String table) throws SQLException {
    return connection.createAppender("temp", "main", table);
  }

  /** Takes the numbers for some inserts, and returns the first. */
  long nextInsertNumbers(String table, int count, LongSupplier lastStored) {
    InsertNumbers.Reservation reservation = insertNumbers.reserve(table, count, lastStored);
    uncommitted.add(reservation);
    return reservation.number() - count + 1;
  }

  void forgetInsertNumbers(String table) {
    insertNumbers.forget(table);
  }

  /** Interrupts the running query, if there is one. Any thread may call this. */
  public void cancel() {
    StoreConnection other = aside;
    (other == null ? control : other.control).interrupt();
  }

  /** How far the running query has come, from 0 to 1, if known. Any thread may ask. */
  public OptionalDouble progress() {
    return control.progress();
  }

  @Override
  public void close() {
    control.close();
    insertNumbers.release(uncommitted);
    try {
      connection.close();
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }
}

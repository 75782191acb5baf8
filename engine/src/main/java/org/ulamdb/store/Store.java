package org.ulamdb.store;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Properties;
import java.util.UUID;
import java.util.function.Consumer;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/** The store: one embedded DuckDB database, in memory or in a file, shared by its connections. */
public final class Store implements AutoCloseable {

  private static final String ATTACHED_NAME = "\"$database\"";

  private final DuckDBConnection root;
  private final boolean inFile;
  private final MemoryLimit memory;
  private final InsertNumbers insertNumbers = new InsertNumbers();
  private final ConflictSet.CommitLog commits = new ConflictSet.CommitLog();
  private final SchemaCache.Commits writes = new SchemaCache.Commits();
  private @Nullable DatabaseLock lock;

  private Store(@Nullable Path file) {
    NativeLibrary.load();
    inFile = file != null;
    try {
      root = (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", configuration());
      DistributionCallback.register(root);
      memory =
          new MemoryLimit(
              configuredMemory(), bytes -> administer("SET memory_limit = '" + bytes + " bytes'"));
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
    try {
      if (file != null) {
        // A URL would read meanings into the path: options after ";", a data file by its ending.
        administer(
            "ATTACH "
                + StoreSql.text(file.toAbsolutePath().toString())
                + " AS "
                + ATTACHED_NAME
                + " (TYPE duckdb)");
      }
    } catch (UlamException e) {
      close();
      throw DatabaseFile.cannotOpen(requireNonNull(file), e);
    }
  }

  public static Store inMemory() {
    return new Store(null);
  }

  /**
   * Connects to a new, empty store of one thread, as for the tasks of one core of a cluster.
   *
   * @param onEnd is given what must be closed when its work is over, the last first
   */
  public static StoreConnection temporary(long memoryBytes, Consumer<Runnable> onEnd) {
    Store store = inMemory();
    onEnd.accept(store::close);
    store.setThreads(1);
    store.memory().set(memoryBytes);
    StoreConnection connection = store.connect();
    onEnd.accept(connection::close);
    return connection;
  }

  /** Opens a database file, or creates it. */
  public static Store open(Path file) {
    DatabaseLock lock = DatabaseFile.lock(file);
    try {
      Store store = new Store(file);
      store.lock = lock;
      return store;
    } catch (RuntimeException | Error e) {
      lock.close();
      throw e;
    }
  }

  private static Properties configuration() {
    Properties properties = new Properties();
    properties.setProperty("autoinstall_known_extensions", "false");
    properties.setProperty("autoload_known_extensions", "false");
    // With asynchronous writes, DuckDB 2.0.0 can deadlock when a COPY TO fails or is cancelled.
    properties.setProperty("async_threads", "0");
    properties.setProperty("memory_limit", "75%");
    // BEGIN takes the snapshot, which SchemaCache relies on.
    properties.setProperty("immediate_transaction_mode", "true");
    properties.setProperty("ieee_floating_point_ops", "false");
    properties.setProperty(
        "temp_directory",
        Path.of(System.getProperty("java.io.tmpdir"), "ulam-" + UUID.randomUUID()).toString());
    return properties;
  }

  /** The store knows the size of the machine or its container, which is slow to ask of Java. */
  private long configuredMemory() throws SQLException {
    try (java.sql.Statement statement = root.createStatement();
        ResultSet limit =
            statement.executeQuery(
                "SELECT parse_formatted_bytes(current_setting('memory_limit'))")) {
      limit.next();
      return limit.getLong(1);
    }
  }

  public synchronized StoreConnection connect() {
    try {
      StoreConnection connection =
          new StoreConnection(
              root.duplicate(),
              insertNumbers,
              new ConflictSet(commits),
              new SchemaCache(writes),
              memory);
      connection.update("SET TimeZone = 'UTC'");
      // The store measures its progress only for its own bar.
      connection.update("SET enable_progress_bar_print = false");
      connection.update("SET enable_progress_bar = true");
      if (inFile) {
        connection.update("USE " + ATTACHED_NAME);
      }
      return connection;
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }

  public void setThreads(int threads) {
    administer("SET threads = " + threads);
  }

  public MemoryLimit memory() {
    return memory;
  }

  private synchronized void administer(String sql) {
    try (java.sql.Statement statement = root.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }

  /** The lock ends last, when the log has been written to the file. */
  @Override
  public synchronized void close() {
    try {
      root.close();
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    } finally {
      if (lock != null) {
        lock.close();
        lock = null;
      }
    }
  }
}

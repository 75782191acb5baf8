package org.ulamdb.files.database;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.files.access.FileSource;
import org.ulamdb.files.table.CsvCopy;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Kind;
import org.ulamdb.store.StoreSql;

/** Runs a query in another database, and streams its rows into a temporary file. */
public final class JdbcTable {
  private static final int FETCH_ROWS = 2_000;

  /** Comes before each value, so that empty text is not taken for NULL. */
  private static final String PRESENT = "=";

  /** The connections that a user of this process has asked for, and so has vouched for. */
  private static final Set<JdbcRequest> NAMED_HERE = ConcurrentHashMap.newKeySet();

  private final JdbcRequest request;
  private final FileContext work;
  private final JdbcConnector connector;
  private volatile @Nullable Statement running;
  private @Nullable FileSource table;

  private JdbcTable(JdbcRequest request, FileContext work) {
    this.request = request;
    this.work = work;
    connector = new JdbcConnector(request);
  }

  /**
   * Reads the rows.
   *
   * @param trusted false if only a stored definition asks for them, which a stranger may have
   *     written to run a jar or to have an environment variable sent to a server
   */
  public static FileSource read(JdbcRequest request, boolean trusted, FileContext work) {
    if (!trusted && !NAMED_HERE.contains(request.withoutQuery())) {
      throw UlamException.invalidStatement(
          "This would connect to %s, which only the database names. If you trust its definitions, use --allow-jars, the connection property allow_jars, or SET allow_jars = true."
              .formatted(request.label()));
    }
    JdbcTable reader = new JdbcTable(request, work);
    BlockingCall.run(reader::connectAndCopy, reader::cancel);
    if (!request.spellsPassword()) {
      NAMED_HERE.add(request.withoutQuery());
    }
    return requireNonNull(reader.table);
  }

  private void connectAndCopy() {
    try (Connection connection = connector.connect()) {
      query(connection);
    } catch (UlamException e) {
      throw e;
    } catch (SQLException | RuntimeException | LinkageError | ServiceConfigurationError e) {
      throw connector.failure(Kind.RESOURCE, "Cannot connect to", e);
    }
  }

  private void query(Connection connection) {
    try (Statement statement = connection.createStatement()) {
      running = statement;
      JdbcConnector.ifSupported(() -> statement.setFetchSize(FETCH_ROWS));
      try (ResultSet rows = statement.executeQuery(request.sql())) {
        table = copy(rows);
      }
    } catch (IOException e) {
      throw FilePaths.temporaryFailure(e);
    } catch (UlamException e) {
      throw e;
    } catch (SQLException | RuntimeException e) {
      throw connector.failure(Kind.INVALID_DATA, "The query failed in", e);
    } finally {
      running = null;
      // Some drivers commit when they close.
      quietly(connection::rollback);
    }
  }

  private void cancel() {
    Statement statement = running;
    if (statement != null) {
      quietly(statement::cancel);
    }
  }

  private static void quietly(JdbcConnector.DriverCall call) {
    try {
      call.run();
    } catch (SQLException ended) {
      // The connection is closed next, which ends its work too.
    }
  }

  private FileSource copy(ResultSet rows) throws SQLException, IOException {
    ResultSetMetaData result = rows.getMetaData();
    List<JdbcColumn> columns = new ArrayList<>();
    List<String> headings = new ArrayList<>();
    for (int i = 1; i <= result.getColumnCount(); i++) {
      columns.add(new JdbcColumn(result, i, connector.isSqlite()));
      headings.add(result.getColumnLabel(i));
    }
    try (CsvCopy copy = new CsvCopy(work, columns.size())) {
      List<String> cells = new ArrayList<>();
      while (rows.next()) {
        CancellationPoint.poll();
        cells.clear();
        for (JdbcColumn column : columns) {
          String text = column.read(rows);
          cells.add(text == null ? "" : PRESENT + text);
        }
        copy.add(cells);
      }
      return source(CellText.names(headings), columns, copy.rows());
    }
  }

  private FileSource source(List<String> names, List<JdbcColumn> columns, String rows) {
    List<ColumnSchema> fields = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      String name = names.get(i);
      fields.add(new ColumnSchema(name, columns.get(i).type()));
      values.add("substr(" + StoreSql.column(i) + ", 2)");
      columns
          .get(i)
          .warning()
          .ifPresent(
              end -> work.warn("The column %s of %s %s".formatted(name, request.label(), end)));
    }
    return new FileSource(
        request.label(),
        false,
        fields,
        List.of(new FileSource.Part(request.label(), rows, values)));
  }
}

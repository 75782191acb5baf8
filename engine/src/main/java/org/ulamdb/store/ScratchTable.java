package org.ulamdb.store;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowWriter;

/**
 * A temporary table that the executor's threads append rows to, which is how an estimate reaches
 * the store.
 */
public final class ScratchTable implements RowWriter {
  private final StoreConnection connection;
  private final String name;
  private final List<DataType> types;
  private final DuckDBAppender appender;
  private final Lock lock;

  ScratchTable(StoreConnection connection, String name, List<DataType> types) {
    this.connection = connection;
    this.name = name;
    this.types = types;
    String columns =
        IntStream.range(0, types.size())
            .mapToObj(i -> StoreSql.column(i) + " " + StoreTypes.sql(types.get(i)))
            .collect(joining(", "));
    // The spare column lets a table hold rows of no columns.
    connection.defineScratch(
        "CREATE TEMPORARY TABLE "
            + sql()
            + " ("
            + (types.isEmpty() ? "spare INTEGER" : columns)
            + ")");
    try {
      appender = connection.appendToTemporary(name);
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
    lock = appender.unsafeBreakThreadConfinement();
  }

  /** The table's name, for a FROM clause. Its columns have the names of {@link StoreSql#column}. */
  public String sql() {
    return "temp.main." + StoreSql.name(name);
  }

  /** This table as a plan can read it. */
  public StoredTable asTable() {
    return new StoredTable(
        name,
        true,
        IntStream.range(0, types.size())
            .mapToObj(
                i ->
                    new StoredTable.Column(
                        new ColumnSchema(StoreSql.column(i), types.get(i)), true, false, ""))
            .toList());
  }

  @Override
  public void write(ColumnVector[] columns, int count) {
    withAppender(
        () -> {
          for (int row = 0; row < count; row++) {
            appender.beginRow();
            for (int column = 0; column < types.size(); column++) {
              append(types.get(column), columns[column], row);
            }
            if (types.isEmpty()) {
              appender.appendNull();
            }
            appender.endRow();
          }
        });
  }

  private void append(DataType type, ColumnVector values, int row) throws SQLException {
    if (values.isNull(row)) {
      appender.appendNull();
      return;
    }
    switch (type.kind()) {
      case NULL -> appender.appendNull();
      case BOOLEAN -> appender.append(values.getLong(row) != 0);
      case TINYINT -> appender.append((byte) values.getLong(row));
      case SMALLINT -> appender.append((short) values.getLong(row));
      case INTEGER -> appender.append((int) values.getLong(row));
      case BIGINT -> appender.append(values.getLong(row));
      case DOUBLE -> appender.append(values.getDouble(row));
      case DECIMAL -> appender.append((BigDecimal) values.getObject(row));
      case VARCHAR -> appender.append((String) values.getObject(row));
      case ARRAY -> appender.append((List<?>) values.getObject(row));
      case DATE -> appender.appendEpochDays((int) values.getLong(row));
      case TIME -> appender.appendDayMicros(values.getLong(row));
      case TIMESTAMP -> appender.appendEpochMicros(values.getLong(row));
    }
  }

  @Override
  public void clear() {
    withAppender(
        () -> {
          appender.flush();
          connection.updateScratch("DELETE FROM " + sql());
        });
  }

  /** Ends the writing, after which queries see all the rows. */
  public void finish() {
    withAppender(
        () -> {
          // Closing alone would flush too, but hide a failure to do so.
          try (DuckDBAppender closing = appender) {
            closing.flush();
          }
        });
  }

  /** Ends the writing after a failure. The rollback that follows drops the table. */
  public void abandon() {
    withAppender(appender::close);
  }

  public void drop() {
    connection.defineScratch("DROP TABLE " + sql());
  }

  private interface AppenderWork {
    void run() throws SQLException;
  }

  private void withAppender(AppenderWork work) {
    lock.lock();
    try {
      work.run();
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    } finally {
      lock.unlock();
    }
  }
}

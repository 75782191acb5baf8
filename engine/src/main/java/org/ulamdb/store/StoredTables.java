package org.ulamdb.store;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;

/**
 * Creates, finds and changes ordinary tables.
 *
 * <p>A hidden row id is the insert's number times 2^32 plus the row's position in that insert. So a
 * query whose rows are inserted must deliver them in an order that threads cannot change.
 */
public final class StoredTables {
  private static final int POSITION_BITS = 32;
  private static final String ROW_ID = StoreSql.name(StoredTable.ROW_ID);

  private final StoreConnection connection;
  private long latestInsert;

  public StoredTables(StoreConnection connection) {
    this.connection = connection;
  }

  private record Entry(String name, boolean temporary) {}

  /** Temporary tables come first, as they hide the others. */
  private List<Entry> entries() {
    return connection
        .querySchema(
            """
            SELECT table_name, temporary FROM duckdb_tables()
            WHERE schema_name = 'main' AND NOT (temporary AND table_name LIKE '$scratch%')
            ORDER BY temporary DESC, table_name""",
            2)
        .stream()
        .map(row -> new Entry(row.get(0), Boolean.parseBoolean(row.get(1))))
        .toList();
  }

  public List<String> names() {
    return entries().stream().map(Entry::name).distinct().toList();
  }

  public Optional<StoredTable> find(String name) {
    return entries().stream()
        .filter(entry -> entry.name().equalsIgnoreCase(name))
        .findFirst()
        .map(this::describe);
  }

  private StoredTable describe(Entry entry) {
    String sql =
        "SELECT name, type, \"notnull\", pk, dflt_value FROM pragma_table_info("
            + StoreSql.text(StoredTable.sql(entry.name(), entry.temporary()))
            + ")";
    List<StoredTable.Column> columns =
        connection.querySchema(sql, 5).stream()
            .filter(row -> !row.get(0).equals(StoredTable.ROW_ID))
            .map(
                row ->
                    new StoredTable.Column(
                        new ColumnSchema(row.get(0), StoreTypes.of(row.get(1))),
                        !Boolean.parseBoolean(row.get(2)),
                        Boolean.parseBoolean(row.get(3)),
                        row.get(4)))
            .toList();
    return new StoredTable(entry.name(), entry.temporary(), columns);
  }

  /** The columns of a table's primary key, in the key's order. */
  public List<String> primaryKey(StoredTable table) {
    return constraints(table, "unnest(constraint_column_names)", "= 'PRIMARY KEY'");
  }

  /** The columns of each of a table's UNIQUE constraints. */
  public List<List<String>> uniqueKeys(StoredTable table) {
    return constraints(table, "constraint_index", "= 'UNIQUE'").stream()
        .map(
            index ->
                constraints(
                    table,
                    "unnest(constraint_column_names)",
                    "= 'UNIQUE' AND constraint_index = " + index))
        .toList();
  }

  /** A CREATE TABLE statement for a table, without its rows. */
  public String createStatement(StoredTable table) {
    List<String> elements = new ArrayList<>();
    for (StoredTable.Column column : table.columns()) {
      String value = column.defaultSql().isEmpty() ? null : column.defaultSql();
      elements.add(sql(new ColumnDefinition(column.field(), column.nullable(), value)));
    }
    elements.addAll(constraints(table, "constraint_text", "<> 'NOT NULL'"));
    return "CREATE %sTABLE %s (\n  %s\n)"
        .formatted(
            table.temporary() ? "TEMPORARY " : "",
            StoreSql.name(table.name()),
            String.join(",\n  ", elements));
  }

  private List<String> constraints(StoredTable table, String value, String typeTest) {
    String sql =
        """
        SELECT %s FROM duckdb_constraints()
        WHERE constraint_type %s AND schema_name = 'main' AND table_name = %s
          AND (database_name = 'temp') = %b"""
            .formatted(value, typeTest, StoreSql.text(table.name()), table.temporary());
    return connection.querySchema(sql, 1).stream().map(row -> row.get(0)).toList();
  }

  /** Creates an empty table, in place of any of that name. */
  public void create(
      String name,
      boolean temporary,
      List<ColumnDefinition> columns,
      List<TableConstraint> constraints) {
    List<String> elements = new ArrayList<>(columns.stream().map(StoredTables::sql).toList());
    if (constraints.stream().noneMatch(TableConstraint.PrimaryKey.class::isInstance)) {
      elements.add(ROW_ID + " BIGINT");
    }
    constraints.forEach(constraint -> elements.add(sql(constraint)));
    connection.update(startCreate(name, temporary) + " (" + String.join(", ", elements) + ")");
  }

  /** Creates a table from a query, which may read the table that it replaces. */
  public long createAs(String name, boolean temporary, List<ColumnSchema> fields, String query) {
    List<String> values = new ArrayList<>();
    for (ColumnSchema field : fields) {
      values.add(
          StoreSql.cast(StoreSql.column(values.size()), field.type())
              + " AS "
              + columnName(field.name()));
    }
    values.add(rowIds(0) + " AS " + ROW_ID);
    return connection.update(
        startCreate(name, temporary)
            + " AS SELECT "
            + String.join(", ", values)
            + " FROM ("
            + query
            + ")");
  }

  private String startCreate(String name, boolean temporary) {
    connection.forgetInsertNumbers(StoredTable.sql(name, temporary));
    return "CREATE OR REPLACE " + (temporary ? "TEMPORARY " : "") + "TABLE " + StoreSql.name(name);
  }

  /** Inserts a query's rows into some columns; the others get their defaults. */
  public long insert(StoredTable table, List<String> columns, String query) {
    return insert(table, columns, query, 1, StoredTables::rowIds, "");
  }

  /**
   * The same, with what to do for a row that conflicts on a key, or on any if that is empty.
   *
   * @param action what follows DO. It calls the stored row {@code target}.
   */
  public long upsert(
      StoredTable table, List<String> columns, String query, List<String> key, String action) {
    String onKey = key.isEmpty() ? "" : "(" + StoreSql.names(key) + ") ";
    return insert(
        table, columns, query, 1, StoredTables::rowIds, " ON CONFLICT " + onKey + "DO " + action);
  }

  /** The statement for {@link #insertRow}, for some columns of a table. */
  public static String rowInsertion(StoredTable table, List<ColumnSchema> columns) {
    List<ColumnSchema> targets = new ArrayList<>(columns);
    targets.addAll(table.hasKey() ? List.of() : table.identity());
    return "INSERT INTO %s (%s) VALUES (%s)"
        .formatted(
            table.sql(),
            StoreSql.names(Lists.transform(targets, ColumnSchema::name)),
            targets.stream()
                .map(column -> StoreSql.cast("?", column.type()))
                .collect(joining(", ")));
  }

  /** Inserts one row, in which each value has its column's type. */
  public long insertRow(StoredTable table, String insertion, List<StoreParameter> values) {
    List<StoreParameter> row = new ArrayList<>(values);
    if (!table.hasKey()) {
      long number = connection.nextInsertNumbers(table.sql(), 1, () -> lastInsert(table));
      row.add(new StoreParameter(DataType.BIGINT, (number << POSITION_BITS) + 1));
    }
    return connection.changeRows(insertion, row);
  }

  /** Inserts a query's {@code count} rows with the ids that as many separate inserts would give. */
  public long insertEach(StoredTable table, List<String> columns, String query, int count) {
    return insert(
        table,
        columns,
        query,
        count,
        first -> "((" + (first - 1) + " + row_number() OVER ()) << " + POSITION_BITS + ") + 1",
        "");
  }

  private long insert(
      StoredTable table,
      List<String> columns,
      String query,
      int inserts,
      LongFunction<String> ids,
      String onConflict) {
    String targets = StoreSql.names(columns);
    String values = "*";
    if (!table.hasKey()) {
      targets += ", " + ROW_ID;
      latestInsert = connection.nextInsertNumbers(table.sql(), inserts, () -> lastInsert(table));
      values += ", " + ids.apply(latestInsert);
    }
    return connection.changeRows(
        "INSERT INTO %s AS target (%s) SELECT %s FROM (%s)%s"
            .formatted(table.sql(), targets, values, query, onConflict));
  }

  /** The rows that the latest insert through this object gave to a table, if it has hidden ids. */
  public Optional<RowSource> justInserted(StoredTable table) {
    return table.hasKey()
        ? Optional.empty()
        : Optional.of(table.rows("WHERE " + ROW_ID + " >= " + (latestInsert << POSITION_BITS)));
  }

  private long lastInsert(StoredTable table) {
    String sql =
        "SELECT coalesce(max(%s) >> %s, -1) FROM %s".formatted(ROW_ID, POSITION_BITS, table.sql());
    return connection.queryLong(sql);
  }

  private static String rowIds(long insertNumber) {
    return (insertNumber << POSITION_BITS) + " + row_number() OVER ()";
  }

  /** Sets columns from a query that gives each row's identity and then its new values. */
  public long update(StoredTable table, List<String> columns, String query) {
    int offset = table.identity().size();
    String assignments =
        IntStream.range(0, columns.size())
            .mapToObj(
                i -> StoreSql.name(columns.get(i)) + " = chosen." + StoreSql.column(offset + i))
            .collect(joining(", "));
    return connection.changeRows(
        "UPDATE %s AS target SET %s FROM (%s) AS chosen WHERE %s"
            .formatted(table.sql(), assignments, query, sameRow(table)));
  }

  /**
   * Sets columns to expressions, in the rows that meet a condition. Both are over the table's
   * columns.
   */
  public long updateWhere(
      StoredTable table, List<String> columns, List<String> values, String condition) {
    String assignments =
        IntStream.range(0, columns.size())
            .mapToObj(i -> StoreSql.name(columns.get(i)) + " = " + values.get(i))
            .collect(joining(", "));
    return connection.changeRows(
        "UPDATE " + table.sql() + " SET " + assignments + " WHERE " + condition);
  }

  public long deleteWhere(StoredTable table, String condition) {
    return connection.changeRows("DELETE FROM " + table.sql() + " WHERE " + condition);
  }

  /** Deletes the rows whose identities a query gives. */
  public long delete(StoredTable table, String query) {
    return connection.changeRows(
        "DELETE FROM %s AS target USING (%s) AS chosen WHERE %s"
            .formatted(table.sql(), query, sameRow(table)));
  }

  private static String sameRow(StoredTable table) {
    List<ColumnSchema> identity = table.identity();
    return IntStream.range(0, identity.size())
        .mapToObj(
            i ->
                "target."
                    + StoreSql.name(identity.get(i).name())
                    + " = chosen."
                    + StoreSql.column(i))
        .collect(joining(" AND "));
  }

  public void drop(StoredTable table) {
    connection.update("DROP TABLE " + table.sql());
  }

  public void rename(StoredTable table, String name) {
    connection.forgetInsertNumbers(StoredTable.sql(name, table.temporary()));
    alter(table, "RENAME TO " + StoreSql.name(name));
  }

  public void addColumn(StoredTable table, ColumnDefinition column) {
    // The store takes no constraint with a new column.
    alter(
        table,
        "ADD COLUMN " + sql(new ColumnDefinition(column.field(), true, column.defaultSql())));
    if (!column.nullable()) {
      setNullable(table, column.field().name(), false);
    }
  }

  public void dropColumn(StoredTable table, String column) {
    if (table.columns().size() == 1) {
      throw UlamException.invalidStatement(
          "A table needs at least one column. To remove it, use DROP TABLE.");
    }
    alter(table, "DROP COLUMN " + StoreSql.name(column));
  }

  public void renameColumn(StoredTable table, String column, String name) {
    alter(table, "RENAME COLUMN " + StoreSql.name(column) + " TO " + columnName(name));
  }

  public void setType(StoredTable table, String column, DataType type) {
    alterColumn(table, column, "SET DATA TYPE " + StoreTypes.sql(type));
  }

  public void setNullable(StoredTable table, String column, boolean nullable) {
    alterColumn(table, column, (nullable ? "DROP" : "SET") + " NOT NULL");
  }

  public void setDefault(StoredTable table, String column, @Nullable String defaultSql) {
    alterColumn(table, column, defaultSql == null ? "DROP DEFAULT" : "SET DEFAULT " + defaultSql);
  }

  private void alterColumn(StoredTable table, String column, String change) {
    alter(table, "ALTER COLUMN " + StoreSql.name(column) + " " + change);
  }

  private void alter(StoredTable table, String change) {
    connection.update("ALTER TABLE " + table.sql() + " " + change);
  }

  private static String sql(ColumnDefinition column) {
    return columnName(column.field().name())
        + " "
        + StoreTypes.sql(column.field().type())
        + (column.nullable() ? "" : " NOT NULL")
        + (column.defaultSql() == null ? "" : " DEFAULT " + column.defaultSql());
  }

  private static String sql(TableConstraint constraint) {
    if (constraint instanceof TableConstraint.PrimaryKey key) {
      return "PRIMARY KEY (" + StoreSql.names(key.columns()) + ")";
    }
    if (constraint instanceof TableConstraint.Unique unique) {
      return "UNIQUE (" + StoreSql.names(unique.columns()) + ")";
    }
    return "CHECK (" + ((TableConstraint.Check) constraint).sql() + ")";
  }

  private static String columnName(String name) {
    if (name.equalsIgnoreCase(StoredTable.ROW_ID)) {
      throw UlamException.invalidStatement(
          "The column name " + name + " is kept for the hidden row id. Choose another.");
    }
    return StoreSql.name(name);
  }
}

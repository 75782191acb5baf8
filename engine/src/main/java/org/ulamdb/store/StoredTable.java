package org.ulamdb.store;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/**
 * An ordinary table. A row's identity is its primary key or, in a table without one, a hidden id.
 *
 * @param temporary whether it belongs to one connection and ends with it
 */
public record StoredTable(String name, boolean temporary, List<Column> columns)
    implements RowSource, Serializable {
  public static final String ROW_ID = "$row";

  /**
   * A column that users see.
   *
   * @param defaultSql its default as the store's SQL, or empty
   */
  public record Column(ColumnSchema field, boolean nullable, boolean inKey, String defaultSql)
      implements Serializable {}

  @Override
  public String label() {
    return name;
  }

  @Override
  public List<ColumnSchema> fields() {
    return columns.stream().map(Column::field).toList();
  }

  @Override
  public List<ColumnSchema> identity() {
    return hasKey()
        ? columns.stream().filter(Column::inKey).map(Column::field).toList()
        : List.of(new ColumnSchema(ROW_ID, DataType.BIGINT));
  }

  @Override
  public String scan(boolean withIdentity) {
    return "SELECT " + StoreSql.selectList(values(withIdentity)) + " FROM " + sql();
  }

  /** The quoted names of the columns that a scan gives. */
  public List<String> values(boolean withIdentity) {
    return Stream.concat(fields().stream(), withIdentity ? identity().stream() : Stream.empty())
        .map(field -> StoreSql.name(field.name()))
        .toList();
  }

  /** The rows whose identities are in some columns of a table, named by {@link StoreSql#column}. */
  public RowSource rowsIn(String table, List<Integer> columns) {
    String same =
        IntStream.range(0, columns.size())
            .mapToObj(
                i ->
                    "own."
                        + StoreSql.name(identity().get(i).name())
                        + " = other."
                        + StoreSql.column(columns.get(i)))
            .collect(joining(" AND "));
    return rows("AS own SEMI JOIN " + table + " AS other ON " + same);
  }

  /** The rows that some SQL after the table's name keeps. */
  RowSubset rows(String restriction) {
    return new RowSubset(name, fields(), identity(), values(true), sql() + " " + restriction);
  }

  boolean hasKey() {
    return columns.stream().anyMatch(Column::inKey);
  }

  /** Its name, for a FROM clause. */
  public String sql() {
    return sql(name, temporary);
  }

  /** The store looks among the temporary tables first, as we do. */
  static String sql(String name, boolean temporary) {
    return (temporary ? "temp.main." : "") + StoreSql.name(name);
  }
}

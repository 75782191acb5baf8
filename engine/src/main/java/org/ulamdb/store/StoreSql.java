package org.ulamdb.store;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.DataType;

/** Fragments of the store's SQL: quoted names and text, casts and select lists. */
public final class StoreSql {
  private StoreSql() {}

  public static String name(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  public static String names(List<String> names) {
    return names.stream().map(StoreSql::name).collect(joining(", "));
  }

  public static String text(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** The name of a query's column. Every query given to the store names its columns so. */
  public static String column(int position) {
    return "c" + position;
  }

  public static String cast(String value, DataType type) {
    return "CAST(" + value + " AS " + StoreTypes.sql(type) + ")";
  }

  /** A select list that gives its values the names of {@link #column}. */
  public static String selectList(List<String> values) {
    return selectList(values, IntStream.range(0, values.size()).boxed().toList());
  }

  /** The same for only some of a relation's columns, which keep the names of their positions. */
  public static String selectList(List<String> values, List<Integer> positions) {
    return values.isEmpty()
        ? "TRUE AS no_columns"
        : IntStream.range(0, values.size())
            .mapToObj(i -> values.get(i) + " AS " + column(positions.get(i)))
            .collect(joining(", "));
  }
}

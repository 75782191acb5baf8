package org.ulamdb.sql.build;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;

/**
 * The rows of a SCENARIOS clause, in the order of its query. Their columns are the first keys of
 * the estimate.
 *
 * @param rows distinct, and boxed as {@code BoxedValues} describes
 */
public record Scenarios(List<ColumnSchema> fields, List<List<@Nullable Object>> rows) {
  /** For an estimate without that clause. */
  public static final Scenarios NONE = new Scenarios(List.of(), List.of());

  /** Whether no two scenarios have the same value in a column. */
  public boolean identifies(int column) {
    return rows.stream().map(row -> row.get(column)).distinct().count() == rows.size();
  }
}

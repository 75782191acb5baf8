package org.ulamdb.testing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.StatementResult;

/**
 * All that a statement gave back, with values boxed as {@link org.ulamdb.bundle.BoxedValues} says.
 */
public record Answer(
    List<ColumnSchema> fields,
    List<List<@Nullable Object>> rows,
    List<String> warnings,
    long updateCount) {
  private static final int ROWS_SHOWN = 40;

  public static Answer drain(StatementResult result) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    while (result.next()) {
      List<@Nullable Object> row = new ArrayList<>();
      for (int column = 0; column < result.fields().size(); column++) {
        row.add(result.get(column));
      }
      rows.add(row);
    }
    return new Answer(result.fields(), rows, result.warnings(), result.updateCount());
  }

  public List<String> names() {
    return fields.stream().map(ColumnSchema::name).toList();
  }

  /** The values of one column. */
  public List<@Nullable Object> column(String name) {
    int index = names().indexOf(name);
    if (index < 0) {
      throw new AssertionError("There is no column " + name + " among " + names() + ".");
    }
    return rows.stream().<@Nullable Object>map(row -> row.get(index)).toList();
  }

  /** The columns and the first rows, as a script would state them. */
  @Override
  public String toString() {
    return fields.stream()
            .map(field -> field.name() + " " + field.type())
            .collect(joining(", ", "-- columns: ", "\n"))
        + describe(rows);
  }

  /** The first of some rows, as a script would state them. */
  public static String describe(List<List<@Nullable Object>> rows) {
    String shown =
        rows.stream()
            .limit(ROWS_SHOWN)
            .map(row -> row.stream().map(Cell::write).collect(joining(" | ", "-- row: ", "\n")))
            .collect(joining());
    return rows.isEmpty() || rows.size() > ROWS_SHOWN
        ? shown + "-- rows: " + rows.size() + "\n"
        : shown;
  }
}

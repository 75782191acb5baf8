package org.ulamdb.cli.format;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.StatementResult;

/** A copy of a result's row, or of a part of it. */
public record ResultRow(List<@Nullable Object> values) {
  /** The first columns of the current row. */
  public static ResultRow of(StatementResult result, int columns) {
    @Nullable Object[] values = new Object[columns];
    for (int column = 0; column < columns; column++) {
      values[column] = result.get(column);
    }
    return new ResultRow(Arrays.<@Nullable Object>asList(values));
  }

  public static ResultRow of(StatementResult result) {
    return of(result, result.fields().size());
  }

  public @Nullable Object get(int column) {
    return values.get(column);
  }

  /** NaN if the column holds no number. */
  public double number(int column) {
    return ValueText.toDouble(get(column));
  }
}

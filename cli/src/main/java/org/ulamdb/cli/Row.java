package org.ulamdb.cli;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Result;

/** A copy of a result's row, or of a part of it. */
record Row(List<@Nullable Object> values) {
  /** The first columns of the current row. */
  static Row of(Result result, int columns) {
    @Nullable Object[] values = new Object[columns];
    for (int column = 0; column < columns; column++) {
      values[column] = result.get(column);
    }
    return new Row(Arrays.<@Nullable Object>asList(values));
  }

  static Row of(Result result) {
    return of(result, result.fields().size());
  }

  @Nullable Object get(int column) {
    return values.get(column);
  }

  /** NaN if the column holds no number. */
  double number(int column) {
    return Values.toDouble(get(column));
  }
}

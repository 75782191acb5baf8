package org.ulamdb.session;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;

/** What a statement gives back: a cursor over its rows, if it has any, and its warnings. */
public interface StatementResult extends AutoCloseable {
  /** Rows that are at hand, boxed as for {@link #get}. */
  static StatementResult of(List<ColumnSchema> fields, List<List<@Nullable Object>> rows) {
    return StatementResults.of(fields, rows);
  }

  /** The columns, with distinct names; none for a statement without a result set. */
  List<ColumnSchema> fields();

  /**
   * Moves to the next row, if there is one. A long result is computed as it is read.
   *
   * @throws org.ulamdb.spi.UlamException if the statement fails or is cancelled meanwhile
   */
  boolean next();

  /** A value of the current row, boxed as {@link org.ulamdb.bundle.BoxedValues} describes. */
  @Nullable Object get(int column);

  /** The number of rows that the statement inserted, changed, deleted or copied. */
  long updateCount();

  List<String> warnings();

  /** What the rows estimate, if the statement was a random query. */
  default Optional<EstimateMetadata> estimate() {
    return Optional.empty();
  }

  @Override
  void close();
}

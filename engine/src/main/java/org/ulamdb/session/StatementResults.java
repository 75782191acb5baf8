package org.ulamdb.session;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/** Makes the results of statements that need no cursor: row counts, and rows that are in memory. */
final class StatementResults {
  private StatementResults() {}

  /** The result of a statement without a result set. */
  static StatementResult count(long rows) {
    return new Listed(List.of(), List.of(), rows);
  }

  /** Rows that the session made itself. */
  static StatementResult of(List<ColumnSchema> fields, List<List<@Nullable Object>> rows) {
    return new Listed(fields, rows, 0);
  }

  static List<ColumnSchema> textFields(String... names) {
    return Stream.of(names).map(name -> new ColumnSchema(name, DataType.VARCHAR)).toList();
  }

  static StatementResult withWarnings(StatementResult result, List<String> warnings) {
    ((Base) result).warnings = warnings.stream().distinct().toList();
    return result;
  }

  abstract static class Base implements StatementResult {
    private final List<ColumnSchema> fields;
    private final long updateCount;
    private List<String> warnings = List.of();

    Base(List<ColumnSchema> fields, long updateCount) {
      this.fields = fields;
      this.updateCount = updateCount;
    }

    @Override
    public List<ColumnSchema> fields() {
      return fields;
    }

    @Override
    public long updateCount() {
      return updateCount;
    }

    @Override
    public List<String> warnings() {
      return warnings;
    }
  }

  private static final class Listed extends Base {
    private final List<List<@Nullable Object>> rows;
    private int current = -1;

    Listed(List<ColumnSchema> fields, List<List<@Nullable Object>> rows, long updateCount) {
      super(fields, updateCount);
      this.rows = rows;
    }

    @Override
    public boolean next() {
      return ++current < rows.size();
    }

    @Override
    public @Nullable Object get(int column) {
      return rows.get(current).get(column);
    }

    @Override
    public void close() {}
  }
}

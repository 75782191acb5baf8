package org.ulamdb.session;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;

/** Makes the results of statements that need no cursor: row counts, and rows that are in memory. */
final class Results {
  private Results() {}

  /** The result of a statement without a result set. */
  static Result count(long rows) {
    return new Listed(List.of(), List.of(), rows);
  }

  /** Rows that the session made itself. */
  static Result of(List<Field> fields, List<List<@Nullable Object>> rows) {
    return new Listed(fields, rows, 0);
  }

  static List<Field> textFields(String... names) {
    return Stream.of(names).map(name -> new Field(name, Type.VARCHAR)).toList();
  }

  static Result withWarnings(Result result, List<String> warnings) {
    ((Base) result).warnings = warnings.stream().distinct().toList();
    return result;
  }

  abstract static class Base implements Result {
    private final List<Field> fields;
    private final long updateCount;
    private List<String> warnings = List.of();

    Base(List<Field> fields, long updateCount) {
      this.fields = fields;
      this.updateCount = updateCount;
    }

    @Override
    public List<Field> fields() {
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

    Listed(List<Field> fields, List<List<@Nullable Object>> rows, long updateCount) {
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

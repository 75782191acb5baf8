package org.ulamdb.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ulamdb.session.Database;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;

/** A database in memory with one session. */
final class SparkTestSession implements AutoCloseable {
  final Database database = Database.inMemory();
  final Session session = database.connect();

  /** Runs a script, and returns the values of its last result, row after row. */
  List<Object> run(String script) {
    List<Object> values = new ArrayList<>();
    for (ScriptStatement statement : ScriptStatement.split(script)) {
      values.clear();
      try (StatementResult result = session.execute(statement)) {
        while (result.next()) {
          IntStream.range(0, result.fields().size()).forEach(i -> values.add(result.get(i)));
        }
      }
    }
    return values;
  }

  /** Whether two results are the same, their doubles to a relative 1e-9. */
  static boolean agree(List<?> left, List<?> right) {
    return left.size() == right.size()
        && IntStream.range(0, left.size()).allMatch(i -> near(left.get(i), right.get(i)));
  }

  private static boolean near(Object left, Object right) {
    return Objects.equals(left, right)
        || (left instanceof Double x
            && right instanceof Double y
            && Math.abs(x - y) <= 1e-9 * Math.abs(x));
  }

  @Override
  public void close() {
    try (database) {
      session.close();
    }
  }
}

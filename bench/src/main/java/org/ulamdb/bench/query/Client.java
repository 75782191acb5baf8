package org.ulamdb.bench.query;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Database;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;

/** One session on a database, which it closes with itself. */
final class Client implements AutoCloseable {
  /** A result's row, by column name in the result's order. */
  record Row(Map<String, @Nullable Object> values) {
    double number(String column) {
      if (values.get(column) instanceof Number number) {
        return number.doubleValue();
      }
      throw new IllegalArgumentException("The row " + values + " has no number " + column + ".");
    }
  }

  private final Database database;
  private final Session session;

  Client(Database database) {
    this.database = database;
    this.session = database.connect();
  }

  void set(String setting, Object value) {
    session.set(setting, value.toString());
  }

  /** Runs a script and reads all the rows of its last statement. */
  List<Row> run(String script) {
    List<Row> rows = new ArrayList<>();
    for (ScriptStatement statement : ScriptStatement.split(script)) {
      rows.clear();
      try (StatementResult result = session.execute(statement)) {
        while (result.next()) {
          rows.add(read(result));
        }
      }
    }
    return rows;
  }

  private static Row read(StatementResult result) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (int column = 0; column < result.fields().size(); column++) {
      values.put(result.fields().get(column).name(), result.get(column));
    }
    return new Row(values);
  }

  @Override
  public void close() {
    session.close();
    database.close();
  }
}

package org.ulamdb.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.session.Database;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/** A database with one session, which takes SQL text and gives whole answers. */
public final class TestDatabase implements AutoCloseable {
  private final Database database;
  private final Session session;

  /** A fresh database in memory. */
  public TestDatabase() {
    this(Database.inMemory());
  }

  /** The database in a file, which is created if need be. */
  public TestDatabase(Path file) {
    this(Database.open(file));
  }

  private TestDatabase(Database database) {
    this.database = database;
    this.session = database.connect();
  }

  public Database database() {
    return database;
  }

  public Session session() {
    return session;
  }

  /** Runs the statements of a script and gives the answer of the last. */
  public Answer run(String script) {
    Answer last = new Answer(List.of(), List.of(), List.of(), 0);
    for (ScriptStatement statement : ScriptStatement.split(script)) {
      last = run(statement);
    }
    return last;
  }

  Answer run(ScriptStatement statement) {
    try (StatementResult result = session.execute(statement)) {
      return Answer.drain(result);
    }
  }

  public List<List<@Nullable Object>> rows(String sql) {
    return run(sql).rows();
  }

  /** The values of a query with one column. */
  public List<@Nullable Object> column(String sql) {
    Answer answer = run(sql);
    assertThat(answer.names()).as("the columns of %s", sql).hasSize(1);
    return answer.column(answer.names().get(0));
  }

  /** The value of a query with one row and one column. */
  public @Nullable Object value(String sql) {
    List<@Nullable Object> values = column(sql);
    assertThat(values).as("the rows of %s", sql).hasSize(1);
    return values.get(0);
  }

  /** The error of a script that must fail, and not by a fault in the engine. */
  public UlamException error(String script) {
    Answer answer;
    try {
      answer = run(script);
    } catch (UlamException e) {
      if (e.kind() == UlamException.Kind.INTERNAL) {
        throw e;
      }
      return e;
    }
    throw new AssertionError("Expected an error from " + script + ", but got:\n" + answer);
  }

  @Override
  public void close() {
    try (database) {
      session.close();
    }
  }
}

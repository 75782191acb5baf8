package org.ulamdb.cli.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.session.Database;
import org.ulamdb.session.Session;
import org.ulamdb.store.StoreSql;

/**
 * The names that completion offers. They are looked up on a thread and in a session of their own,
 * so that a slow lookup cannot hold up typing and a failed one cannot abort the user's transaction.
 */
final class CompletionNames implements AutoCloseable {
  private static final long PATIENCE_MILLIS = 400;

  private final Session session;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Map<String, Future<List<List<String>>>> answers = new HashMap<>();

  /** That session cannot see temporary or uncommitted tables, so these are taken from their SQL. */
  private final Map<String, List<String>> created = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private long deadline;

  CompletionNames(Database database) {
    session = database.connect();
    refresh();
  }

  /** Forgets what a statement may have changed. */
  void refresh() {
    answers.values().forEach(answer -> answer.cancel(false));
    answers.clear();
    Stream.of("SHOW TABLES", "SHOW FUNCTIONS").forEach(sql -> answers.put(sql, submit(sql)));
  }

  /** Takes note of the tables that some SQL has made or dropped. */
  void notice(String sql) {
    List<SqlToken> statement = new ArrayList<>();
    for (SqlToken word : SqlToken.split(sql + "\n;")) {
      if (word.type() == UlamLexer.SEMICOLON) {
        notice(statement);
        statement.clear();
      } else {
        statement.add(word);
      }
    }
  }

  private void notice(List<SqlToken> statement) {
    List<SqlToken> opening = statement.stream().takeWhile(SqlToken::isKeyword).toList();
    List<String> names = statement.stream().filter(SqlToken::isName).map(SqlToken::name).toList();
    boolean ofTable =
        opening.stream()
            .anyMatch(word -> word.type() == UlamLexer.TABLE || word.type() == UlamLexer.VIEW);
    if (ofTable && !names.isEmpty() && statement.get(opening.size()).isName()) {
      created.remove(names.get(0));
      if (opening.get(0).type() == UlamLexer.CREATE) {
        created.put(names.get(0), names.subList(1, names.size()));
      }
    }
  }

  /** Starts the time that the lookups of one completion may take together. */
  void startClock() {
    deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS);
  }

  List<String> tables() {
    return Stream.concat(firstColumn("SHOW TABLES").stream(), created.keySet().stream())
        .distinct()
        .toList();
  }

  List<String> columns(String table) {
    boolean visible = firstColumn("SHOW TABLES").stream().anyMatch(table::equalsIgnoreCase);
    return visible
        ? firstColumn("DESCRIBE " + StoreSql.name(table))
        : created.getOrDefault(table, List.of());
  }

  /** The rows of SHOW FUNCTIONS. */
  List<List<String>> functions() {
    return rows("SHOW FUNCTIONS");
  }

  List<String> settings() {
    return firstColumn("SHOW SETTINGS");
  }

  private List<String> firstColumn(String sql) {
    return rows(sql).stream().map(row -> row.get(0)).toList();
  }

  /** No rows if the lookup fails or is late. A late one goes on, and serves the next completion. */
  private List<List<String>> rows(String sql) {
    try {
      return answers
          .computeIfAbsent(sql, this::submit)
          .get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException | TimeoutException unknown) {
      return List.of();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return List.of();
    }
  }

  private Future<List<List<String>>> submit(String sql) {
    return thread.submit(() -> ValueText.textRows(session, sql));
  }

  @Override
  public void close() {
    thread.shutdownNow();
    try {
      do {
        session.cancel();
      } while (!thread.awaitTermination(PATIENCE_MILLIS, TimeUnit.MILLISECONDS));
      session.close();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}

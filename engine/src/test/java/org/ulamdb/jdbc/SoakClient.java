package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * One connection of {@link SoakTest}. Clients move money between shared accounts, and each keeps
 * its own record of what it has committed.
 */
final class SoakClient implements AutoCloseable {
  private static final int ACCOUNTS = 40;
  private static final int KINDS = 10;
  private static final String CONFLICT = "40001";
  private static final String SETUP =
      """
      CREATE TABLE account (id INTEGER PRIMARY KEY, balance BIGINT);
      INSERT INTO account SELECT i, 0 FROM generate_series(0, 39) g(i);
      CREATE TABLE holding AS SELECT id, DiscreteUniform(balance, balance) AS amount FROM account;
      CREATE TABLE claim AS SELECT i, Poisson(i % 5 + 1) AS n FROM generate_series(1, 30) g(i);
      CREATE PROCESS walk() AS START SELECT 0e0 AS x STEP SELECT Normal(x, 1) AS x""";

  /** Nothing changes what these read, so they must always give the same. */
  private static final List<String> STEADY =
      List.of(
          "SELECT a.n, COUNT(*) FROM claim a JOIN claim b USING (n) WHERE a.n < 3 GROUP BY a.n",
          "SELECT round(tail_probability, 12) FROM (SELECT SUM(n) AS s FROM claim WITH RESULTDISTRIBUTION"
              + " MONTECARLO(20) DOMAIN s >= 125 SUMMARY OPTION (ERROR = 0.4))",
          "SELECT round(expected_sum(n), 9) FROM claim WHERE n > 2",
          "PROBABILITY OF x > 8 WITHIN 10 STEPS FROM walk() OPTION (ERROR = 0.3)");

  private final String url;
  private final int id;
  private final Path file;
  private final List<List<String>> steadyAnswers;
  private final Random random;
  private final long[] moved = new long[ACCOUNTS];
  private Connection connection;
  private long actions;
  private long inserts;

  SoakClient(String url, int id, Path folder, List<List<String>> steadyAnswers)
      throws SQLException {
    this.url = url;
    this.id = id;
    this.steadyAnswers = steadyAnswers;
    file = folder.resolve(id + ".csv");
    random = new Random(id);
    connection = DriverManager.getConnection(url);
    run(
        "CREATE TABLE log@ AS SELECT i AS t, 1 AS m FROM generate_series(0, 9) g(i);"
            + " CREATE SAMPLE kept@ ON log@ USING t MEASURES (m) OPTION (RATE = 1)");
  }

  /** Makes the shared tables, and returns the steady queries' answers while nothing else runs. */
  static List<List<String>> prepare(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(SETUP);
    }
    List<List<String>> answers = new ArrayList<>();
    for (String query : STEADY) {
      answers.add(rows(connection, query));
    }
    return answers;
  }

  static void checkLedger(Connection connection, List<SoakClient> clients) throws SQLException {
    List<String> balances = rows(connection, "SELECT balance FROM account ORDER BY id");
    for (int i = 0; i < ACCOUNTS; i++) {
      int account = i;
      long committed = clients.stream().mapToLong(client -> client.moved[account]).sum();
      assertThat(balances.get(i)).isEqualTo(Long.toString(committed));
    }
  }

  /** Does every kind of action at least once, and returns the number of all its actions. */
  long workUntil(long nanoTime) throws SQLException {
    for (int done = 0; done < KINDS || System.nanoTime() < nanoTime; done++) {
      switch ((int) ((id + actions++) % KINDS)) {
        case 0, 5 -> transfer();
        case 1 ->
            expect(
                "SELECT total, frac FROM (SELECT SUM(amount) + (SELECT SUM(balance) FROM account)"
                    + " AS total FROM holding WITH RESULTDISTRIBUTION MONTECARLO(3000) FREQUENCYTABLE)",
                "0|1.0");
        case 2 -> keepSample();
        case 3 -> redefine();
        case 4 -> {
          int query = random.nextInt(STEADY.size());
          assertThat(rows(connection, STEADY.get(query))).isEqualTo(steadyAnswers.get(query));
        }
        case 6 -> copy();
        case 7 -> leaveResults();
        case 8 -> fail();
        default -> {
          connection.close();
          connection = DriverManager.getConnection(url);
        }
      }
    }
    return actions;
  }

  private void transfer() throws SQLException {
    int from = random.nextInt(ACCOUNTS);
    int to = random.nextInt(ACCOUNTS);
    String update = "UPDATE account SET balance = balance + %s WHERE id = %s; ";
    try {
      run("BEGIN; " + update.formatted(-7, from) + update.formatted(7, to) + "COMMIT");
      moved[from] -= 7;
      moved[to] += 7;
    } catch (SQLException e) {
      assertThat(e.getSQLState()).as("%s", e).isEqualTo(CONFLICT);
      run("ROLLBACK");
    }
  }

  /** Replaces a period's row, and finds the new total through the sample. */
  private void keepSample() throws SQLException {
    long period = inserts++ % 10;
    run(
        "DELETE FROM log@ WHERE t = %s; INSERT INTO log@ VALUES (%1$s, %s)"
            .formatted(period, inserts));
    expect(
        "SELECT round(actual)::BIGINT FROM (FORECAST SUM(m) FROM log@ USING t OPTION (MODEL = 'naive',"
            + " HISTORY = TRUE, SAMPLE = 'kept@')) WHERE t = "
            + period,
        Long.toString(inserts));
  }

  private void redefine() throws SQLException {
    run("CREATE TABLE base@ AS SELECT " + actions + " AS c");
    run("CREATE TABLE model@ AS SELECT DiscreteUniform(c, c) AS x FROM base@");
    expect("SELECT * FROM model@", actions + "|1.0");
    run("DROP TABLE base@ CASCADE");
  }

  private void copy() throws SQLException {
    run("COPY (SELECT * FROM account) TO '" + file + "' (DELIM ';')");
    expect("SELECT COUNT(*), SUM(balance) FROM '" + file + "'", ACCOUNTS + "|0");
  }

  /** One long result is put aside by the next statement, and that one is closed unread. */
  private void leaveResults() throws SQLException {
    String query = "SELECT i FROM generate_series(1, 20000) g(i)";
    try (Statement first = connection.createStatement();
        Statement second = connection.createStatement();
        ResultSet rows = first.executeQuery(query)) {
      second.executeQuery(query).close();
      long sum = 0;
      while (rows.next()) {
        sum += rows.getLong(1);
      }
      assertThat(sum).isEqualTo(200_010_000);
    }
  }

  private void fail() throws SQLException {
    assertThatThrownBy(() -> run("SELECT SUM(1 / n) FROM claim"))
        .hasMessageContaining("Division by zero");
    run("SET timeout = '30ms'");
    assertThatThrownBy(
            () -> run("SELECT SUM(n) FROM claim WITH RESULTDISTRIBUTION MONTECARLO(1000000000)"))
        .hasMessageContaining("timeout");
    // On a busy machine even a RESET could run out of so little time.
    connection.close();
    connection = DriverManager.getConnection(url);
  }

  private void run(String script) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(own(script));
    }
  }

  private void expect(String query, String row) throws SQLException {
    assertThat(rows(connection, own(query))).as(query).containsExactly(row);
  }

  private String own(String sql) {
    return sql.replace("@", Integer.toString(id));
  }

  private static List<String> rows(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return JdbcTest.rows(statement.executeQuery(query));
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}

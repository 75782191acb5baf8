package org.ulamdb.bench.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.session.Database;

/** Runs the scripts of examples/tpch on a small database. */
class McdbQueriesTest {
  private static final double SCALE = 0.005;
  private static final String ALL_WORLDS = " WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS";
  private static final Pattern RANDOM_TABLE =
      Pattern.compile("CREATE OR REPLACE TABLE (\\w+) AS\\s+FOR EACH");

  /** Exact means in ordinary SQL, written from the paper's descriptions. */
  private static final Map<Integer, String> MEANS =
      Map.of(
          1,
          """
          WITH counts AS (SELECT o_custkey, year(o_orderdate) AS year, COUNT(*) AS n FROM orders GROUP BY 1, 2)
          SELECT SUM(l_extendedprice * (1 - l_discount) * (later.n / earlier.n - 1)) AS mean
          FROM lineitem, supplier, orders o, counts earlier, counts later
          WHERE l_suppkey = s_suppkey AND s_nationkey = 12 AND l_orderkey = o_orderkey AND year(o_orderdate) = 1995
            AND earlier.o_custkey = o.o_custkey AND earlier.year = 1994
            AND later.o_custkey = o.o_custkey AND later.year = 1995""",
          // The other segments are at least seven edits away, which is a probability under 3e-12.
          5,
          """
          SELECT SUM(l_extendedprice * (1 - l_discount)
                     * cdf(Normal(0, 1), (o_orderdate - DATE '1995-03-01') / 10)
                     * cdf(Normal(0, 1), (DATE '1995-03-31' - l_shipdate) / 10)) AS mean
          FROM customer, orders, lineitem
          WHERE c_mktsegment = 'HOUSEHOLD' AND c_custkey = o_custkey AND o_orderkey = l_orderkey""",
          6,
          """
          SELECT SUM(l_extendedprice * l_discount * 8
                     * cdf(Normal(0, 1), -abs(l_shipdate - DATE '1996-06-01') / 180)
                     * cdf(Normal(0, 1), -abs(100 * l_discount - 4))
                     * cdf(Normal(0, 1), -abs(l_quantity - 25) / 10)) AS mean
          FROM lineitem""",
          7,
          """
          SELECT SUM(l_extendedprice * (1 - l_discount)
                     * (1 / (1 + exp(3 - (l_receiptdate - o_orderdate) / 50))
                        - 1 / (1 + exp(3 - (l_receiptdate - o_orderdate) * 3 / 200)))) AS mean
          FROM orders, lineitem WHERE o_orderkey = l_orderkey""",
          10,
          """
          SELECT SUM(l_extendedprice * (1 - l_discount) * probability) AS mean
          FROM lineitem, orders, error_custkey, customer
          WHERE l_orderkey = o_orderkey AND o_custkey = old_custkey AND custkey = c_custkey AND c_nationkey = 12""",
          11,
          """
          WITH shares AS (
            SELECT l_partkey AS partkey, l_receiptdate - l_shipdate AS days,
                   AVG(CASE l_returnflag WHEN 'R' THEN 0 ELSE 1 END) AS kept
            FROM lineitem GROUP BY 1, 2)
          SELECT SUM(l_extendedprice * (1 - l_discount) * kept) AS mean
          FROM orders, lineitem, shares
          WHERE o_orderkey = l_orderkey AND year(o_orderdate) = 1995
            AND partkey = l_partkey AND 2 * days = l_receiptdate - l_shipdate""");

  private static final NumPy NUMPY = new NumPy("python3");
  private static final List<String> TABLES = new ArrayList<>();

  @TempDir static Path directory;
  private static Client ulam;
  private static Connection duckDb;

  @BeforeAll
  static void generate() throws IOException, SQLException {
    ulam = new Client(Database.inMemory());
    TpchGenerator.fill(ulam, SCALE);
    ulam.run("UPDATE options SET steps = 20");
    duckDb = DriverManager.getConnection("jdbc:duckdb:");
    for (Client.Row row : ulam.run("SHOW TABLES")) {
      String table = (String) row.values().get("name");
      copyToDuckDb("SELECT * FROM " + table, table);
      TABLES.add(table);
    }
  }

  @AfterAll
  static void close() throws SQLException {
    ulam.close();
    duckDb.close();
  }

  /** Each world's answer must be DuckDB's, given that world's rows of the random tables. */
  @ParameterizedTest(name = "Q{0}")
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void matchesPlainSqlInEachWorld(int number) throws IOException, SQLException {
    McdbQuery query = define(number);
    for (String definition : query.definitions()) {
      Matcher table = RANDOM_TABLE.matcher(definition);
      if (table.lookingAt()) {
        String name = table.group(1);
        copyToDuckDb("SELECT * FROM " + name + ALL_WORLDS, name + "_worlds");
        execute(
            "CREATE VIEW %s AS SELECT * EXCLUDE (world) FROM %s_worlds WHERE world = getvariable('world')"
                .formatted(name, name));
      } else if (definition.startsWith("CREATE OR REPLACE VIEW")) {
        execute(definition);
      }
    }
    copyToDuckDb(query.select() + ALL_WORLDS, "answers");
    for (int world = 1; world <= 2; world++) {
      execute("SET VARIABLE world = " + world);
      List<Double> expected = cells(query.select());
      List<Double> actual = cells("SELECT * EXCLUDE (world) FROM answers WHERE world = " + world);
      assertThat(actual).isNotEmpty().doesNotContainNull().hasSameSizeAs(expected);
      for (int i = 0; i < actual.size(); i++) {
        assertThat(actual.get(i)).isCloseTo(expected.get(i), withinPercentage(1e-7));
      }
    }
  }

  /** By the normal approximation, the six checks together raise a false alarm once in 20,000. */
  @ParameterizedTest(name = "Q{0}")
  @ValueSource(ints = {1, 5, 6, 7, 10, 11})
  void hasTheExactMean(int number) throws IOException {
    String select = define(number).select();
    // Q5 has a row for each order.
    String total =
        number == 5 ? "SELECT COALESCE(SUM(revenue), 0) AS total FROM (" + select + ")" : select;
    Client.Row summary = ulam.run(WorldScaling.summary(total, 1000)).get(0);
    double exact = ulam.run(MEANS.get(number)).get(0).number("mean");
    assertThat(summary.number("presence")).isEqualTo(1);
    assertThat(Math.abs(summary.number("mean") - exact)).isLessThan(4.5 * summary.number("stderr"));
  }

  /** By the normal approximation, a false alarm comes about once in 70,000 runs. */
  @ParameterizedTest(name = "Q{0}")
  @ValueSource(ints = {1, 2, 3, 6, 7, 8, 9, 10, 11})
  void agreesWithNumPy(int number) throws IOException, SQLException {
    assumeTrue(NUMPY.version().isPresent(), "NumPy is not installed.");
    McdbQuery query = define(number);
    Moments answer = query.simulation().bundled(ulam, 100, 1).answer();
    try (DuckDb tables = new DuckDb("", 1)) {
      for (String table : TABLES) {
        tables.rows(
            "CREATE VIEW %s AS FROM '%s.parquet'".formatted(table, directory.resolve(table)));
      }
      Outcome peer = TpchComparisons.inNumPy(query, NUMPY, tables, 1).orElseThrow();
      assertThat(peer.answer()).matches(answer::agreesWith, "agrees with " + answer);
    }
  }

  private static McdbQuery define(int number) throws IOException {
    McdbQuery query = McdbQuery.read(number);
    // `mvn test` builds no jars, but puts the plug-in on the class path.
    boolean packaged = Files.exists(Path.of("examples/custgen/target/custgen.jar"));
    for (String definition : query.definitions()) {
      ulam.run(packaged ? definition : definition.replaceFirst("USING JAR '.*'", ""));
    }
    return query;
  }

  private static void copyToDuckDb(String query, String table) throws SQLException {
    Path file = directory.resolve(table + ".parquet");
    ulam.run("COPY (%s) TO '%s'".formatted(query, file));
    execute("CREATE OR REPLACE TABLE %s AS FROM '%s'".formatted(table, file));
  }

  private static void execute(String sql) throws SQLException {
    try (Statement statement = duckDb.createStatement()) {
      statement.execute(sql);
    }
  }

  /** All the values of a query's sorted rows. */
  private static List<Double> cells(String query) throws SQLException {
    List<Double> cells = new ArrayList<>();
    try (Statement statement = duckDb.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT COLUMNS(*)::DOUBLE FROM (" + query + ") ORDER BY ALL")) {
      while (rows.next()) {
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          cells.add((Double) rows.getObject(column));
        }
      }
    }
    return cells;
  }
}

package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ParametersTest extends JdbcTest {
  @Test
  void parametersMeanWhatTheirLiteralsMean() throws SQLException {
    String query =
        "SELECT MAX(x) AS s FROM (SELECT Normal(%s, sd => %s) AS x FROM generate_series(1, %s) g(i) LIMIT %s OFFSET %s)"
            + " WITH RESULTDISTRIBUTION MONTECARLO(%s) QUANTILES (%s, %s)";
    run("SET seed = -7");
    List<String> expected = rows(query.formatted(-5, 2.5, 9, 3, 1, 200, 0.1, 0.9));
    run("RESET seed");
    rows("SET seed = ?", -7);
    assertThat(
            rows(query.replace("%s", "?"), -5, 2.5, 9L, 3L, 1, 200.0, new BigDecimal("0.1"), 0.9f))
        .hasSize(2)
        .isEqualTo(expected);
    assertThat(
            rows(
                "SELECT -?, ? ^ 2, ? * 2000000000, DATE ? + INTERVAL ? DAY, '?' /* ? */, ? IS NULL, NOT ?",
                -3,
                -3,
                2L,
                "2024-02-28",
                2,
                null,
                true))
        .singleElement()
        .asString()
        .matches("3\\|9.0\\|4000000000\\|2024-03-01.*\\|\\?\\|true\\|false");
  }

  @Test
  void textIsNeverReadAsSql(@TempDir Path folder) throws SQLException {
    String text = "x'); DROP TABLE t; -- ? \" \\ \0 \uD83C\uDFB2";
    rows("CREATE TABLE t AS SELECT ? AS a", text);
    rows("CREATE VIEW v AS SELECT '\uD83C\uDFB2' AS die, ? AS a", text);
    assertThat(rows("SELECT a FROM t JOIN v USING (a) WHERE a = ?", text)).containsExactly(text);
    String file = folder.resolve("it's.parquet").toString();
    rows("COPY t TO ?", file);
    assertThat(rows("SELECT a FROM read_parquet(?)", file)).containsExactly(text);
  }

  @Test
  void definitionsKeepTheirParametersValuesAndTypes() throws SQLException {
    Object[] values = {
      -1,
      2L,
      Long.MIN_VALUE,
      -0.5,
      1e300,
      3.0,
      Double.NaN,
      Double.NEGATIVE_INFINITY,
      new BigDecimal("15"),
      new BigDecimal("-0.050"),
      new BigDecimal("1E+3"),
      "it's",
      true,
      null,
      LocalDate.of(2024, 2, 29),
      LocalTime.of(1, 2, 3, 4000),
      LocalDateTime.of(1969, 1, 2, 3, 4, 5, 6000)
    };
    String query =
        IntStream.range(0, values.length)
            .mapToObj(i -> "?c" + i)
            .collect(Collectors.joining(",", "SELECT", ""));
    rows("CREATE VIEW v AS " + query, values);
    assertThat(rows("SELECT * FROM v")).isEqualTo(rows(query, values));
    assertThat(rows("DESCRIBE v")).isEqualTo(rows("DESCRIBE " + query, values));

    rows("CREATE FUNCTION f(x) AS x-?", -2);
    rows(
        "CREATE TABLE r AS SELECT Normal(f(?), ?) AS x FROM generate_series(1, 9) g(i) LIMIT?",
        5L,
        0.0,
        2.0);
    assertThat(rows("SELECT SUM(x) FROM r")).containsExactly("14.0|1.0");
  }

  @Test
  void misplacedAndMissingParametersAreRefused() throws SQLException {
    assertFails("42000", "column 8: A ? stands for a parameter", () -> run("SELECT ?"));
    assertFails("07001", "Parameter 2 has no value", () -> rows("SELECT ?, ?", 1));
    assertFails("07009", "no parameter 2", () -> rows("SELECT ?", 1, 2));
    assertFails("42000", "whole number", () -> rows("SELECT 1 LIMIT ?", -1));
    assertFails("42000", "whole number", () -> rows("SELECT 1 LIMIT ?", 1.5));
    assertFails("42000", "cannot choose a column", () -> rows("SELECT 1 ORDER BY ? DESC", 1));
    assertFails("42000", "cannot choose a column", () -> rows("SELECT 1 GROUP BY ?", 1));
    assertFails(
        "42000", "negative", () -> rows("SELECT SUM(1) OVER (ORDER BY 1 RANGE ? PRECEDING)", -1));
    assertFails("42000", "one statement", () -> rows("SELECT 1; SELECT 2"));
    assertFails("22000", "no type for a java.time.Instant", () -> rows("SELECT ?", Instant.EPOCH));
    assertFails("22000", "year", () -> rows("SELECT ?", LocalDate.MAX));
  }

  private int[] batch(String sql, List<Object[]> entries) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (Object[] entry : entries) {
        set(statement, entry);
        statement.addBatch();
      }
      return statement.executeBatch();
    }
  }

  @Test
  @Timeout(60)
  void aLargeBatchIsPlannedOnce() throws SQLException {
    run("CREATE TABLE t (k BIGINT, name VARCHAR, price DECIMAL(12,2), day DATE, twice INT)");
    List<Object[]> entries =
        IntStream.range(0, 100_000)
            .mapToObj(
                i ->
                    new Object[] {
                      i,
                      i % 2 == 0 ? null : "n" + i,
                      BigDecimal.valueOf(i, 2),
                      LocalDate.ofEpochDay(i),
                      i
                    })
            .toList();
    assertThat(batch("INSERT INTO t VALUES (?, upper(?), ?, ?, 2 * ?)", entries))
        .hasSize(100_000)
        .containsOnly(1);
    assertThat(
            rows(
                "SELECT COUNT(*), COUNT(name), SUM(price) FROM t WHERE twice = 2 * k AND day - DATE '1970-01-01' = k"))
        .containsExactly("100000|50000|49999500.00");
  }

  @Test
  void aBatchGivesTheRowsAndDrawsOfSeparateStatements() throws SQLException {
    List<Object[]> entries =
        List.of(
            new Object[] {1.005, 2},
            new Object[] {null, null},
            new Object[] {"7.125", 3L},
            new Object[] {4, new BigDecimal("1.0")},
            new Object[] {4, 2});
    for (String values :
        List.of(
            "?, ?",
            "?, ? / 4",
            "?, CAST(? AS INT)",
            "?, (SELECT COUNT(*) FROM t) + ?",
            "?, size() + ?",
            "?, CASE WHEN ? IS NULL THEN 0 END")) {
      String create =
          "CREATE OR REPLACE TABLE t (a DECIMAL(6,2), b VARCHAR, c INT DEFAULT 9);"
              + " CREATE OR REPLACE FUNCTION size() AS (SELECT COUNT(*) FROM t)";
      String insert = "INSERT INTO t (a, b) VALUES (" + values + ")";
      String draws =
          "SELECT *, Uniform(0, 1) AS u FROM t WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS";
      run(create);
      for (Object[] entry : entries) {
        rows(insert, entry);
      }
      List<String> stored = rows("SELECT * FROM t");
      List<String> drawn = rows(draws);
      run(create);
      batch(insert, entries.subList(0, 4));
      batch(insert, entries.subList(4, 5));
      assertThat(rows("SELECT * FROM t")).as(values).isEqualTo(stored);
      assertThat(rows(draws)).as(values).isEqualTo(drawn);
    }
  }

  @Test
  void aBatchWhoseParametersMustBeLiteralsRunsEntryByEntry() throws SQLException {
    run("CREATE TABLE t (day DATE)");
    batch(
        "INSERT INTO t VALUES (DATE '2024-01-01' + INTERVAL ? DAY)",
        List.of(new Object[] {1}, new Object[] {2}));
    assertThat(rows("SELECT * FROM t")).containsExactly("2024-01-02", "2024-01-03");
    assertThat(
            batch(
                "DELETE FROM t WHERE day > ?",
                List.of(new Object[] {"2025-01-01"}, new Object[] {"2020-01-01"})))
        .containsExactly(0, 2);
  }

  @Test
  void aFailedBatchChangesNothing() throws SQLException {
    run("CREATE TABLE t (k INT PRIMARY KEY)");
    String insert = "INSERT INTO t VALUES (?)";
    SQLException error =
        assertFails("23505", "", () -> batch(insert, List.of(new Object[] {1}, new Object[] {1})));
    assertThat(((BatchUpdateException) error).getUpdateCounts())
        .containsExactly(Statement.EXECUTE_FAILED, Statement.EXECUTE_FAILED);
    assertFails(
        "22000",
        "In entry 2 of the batch",
        () -> batch(insert, List.of(new Object[] {1}, new Object[] {"x"})));
    assertFails(
        "42000",
        "no column c0",
        () -> batch("INSERT INTO t VALUES (c0 + ?)", List.of(new Object[] {1}, new Object[] {2})));
    try (Statement statement = connection.createStatement()) {
      statement.addBatch("INSERT INTO t VALUES (1)");
      statement.addBatch("COMMIT");
      assertFails("42000", "In entry 2 of the batch", statement::executeBatch);
      assertThat(rows("SELECT * FROM t")).isEmpty();
      statement.addBatch("INSERT INTO t VALUES (1), (2)");
      statement.addBatch("DELETE FROM t WHERE k = 1");
      assertThat(statement.executeBatch()).containsExactly(2, 1);
    }
  }
}

package org.ulamdb.files.database;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.testing.TestDatabase;

/** Needs a server, which {@code .ci/with-postgres} starts. */
@EnabledIfEnvironmentVariable(named = "ULAM_TEST_POSTGRES_URL", matches = ".+")
class PostgresTest extends DatabaseFixture {
  private static final String URL = System.getenv("ULAM_TEST_POSTGRES_URL");
  private static final String PASSWORD = System.getenv("ULAM_TEST_POSTGRES_PASSWORD");

  private static String postgres(String query) {
    return call(URL, query, "password => getenv('ULAM_TEST_POSTGRES_PASSWORD')");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          1::int2                                    | SMALLINT      | 1
          9007199254740993                           | BIGINT        | 9007199254740993
          1.5::numeric(10, 2)                        | DECIMAL(10,2) | 1.50
          12345678901234567890.125::numeric          | DECIMAL(38,3) | 12345678901234567890.125
          'NaN'::numeric                             | DOUBLE        | NaN
          0.1::float4                                | DOUBLE        | 0.1
          '-Infinity'::float8                        | DOUBLE        | -Infinity
          true                                       | BOOLEAN       | true
          NULL::date                                 | DATE          | null
          '1582-10-10'::date                         | DATE          | 1582-10-10
          'infinity'::date                           | DATE          | 9999-12-31
          '-infinity'::timestamptz                   | TIMESTAMP     | 0001-01-01T00:00
          '2024-03-10 02:30:00.000001'::timestamp    | TIMESTAMP     | 2024-03-10T02:30:00.000001
          '2024-01-31 14:30+02'::timestamptz         | TIMESTAMP     | 2024-01-31T12:30
          '14:30+02'::timetz                         | TIME          | 12:30
          ARRAY[0.5, NULL]::float8[]                 | DOUBLE[]      | [0.5, null]
          ARRAY['a', 'b']                            | VARCHAR       | {a,b}
          '{"a": 1}'::jsonb                          | VARCHAR       | {"a": 1}
          1234.5::numeric::money                     | VARCHAR       | $1,234.50
          '0044-03-15 BC'::date                      | DATE          | -0043-03-15
          '12000-01-01'::timestamp                   | TIMESTAMP     | +12000-01-01T00:00
          '1 day'::interval                          | VARCHAR       | 1 day
          B'101'                                     | VARCHAR       | 101
          decode('00ff', 'hex')                      | VARCHAR       | \\x00ff
          'Größe 缠'                                 | VARCHAR       | Größe 缠
          """)
  void aValueKeepsItsType(String expression, String type, String value) {
    database.run(
        "CREATE OR REPLACE TABLE t AS SELECT * FROM " + postgres("SELECT " + expression + " AS x"));
    assertThat(columns("t")).isEqualTo("x " + type);
    assertThat(rows("t")).isEqualTo(value);
  }

  /**
   * Only a client that fetches in parts has a portal open on the server while the rows are made.
   */
  @Test
  void rowsAreFetchedInParts() {
    String query =
        "SELECT i, EXISTS (SELECT FROM pg_cursors WHERE name <> '') AS streamed FROM generate_series(1, 5000) i";
    assertThat(
            database.rows("SELECT SUM(i), bool_and(streamed) FROM " + postgres(query)).toString())
        .isEqualTo("[[12502500, true]]");
  }

  @Test
  void aQueryCannotWrite() {
    execute(URL, PASSWORD, "DROP TABLE IF EXISTS kept", "CREATE TABLE kept AS SELECT 1 AS i");
    assertThat(error(postgres("DELETE FROM kept RETURNING i"))).contains("read-only");
    assertThat(rows(postgres("SELECT * FROM kept"))).isEqualTo("1");
  }

  @Test
  void aDefinitionHoldsOnlyTheVariablesName() {
    database.run(
        "CREATE OR REPLACE TABLE r AS SELECT Poisson(rate) AS n FROM "
            + postgres("SELECT 2.0 AS rate"));
    assertThat(database.value("SELECT expected_sum(n) FROM r")).isEqualTo(2.0);
    assertThat(database.rows("SHOW CREATE r").toString())
        .contains("getenv")
        .doesNotContain(PASSWORD);
    assertThat(
            database
                .rows(
                    "EXPLAIN SELECT * FROM " + call(URL + "&password=" + PASSWORD, "SELECT 1", ""))
                .toString())
        .doesNotContain(PASSWORD);
    assertThat(everythingShown("SELECT * FROM " + call(URL + "&password=hunter2", "SELECT 1", "")))
        .contains("authentication failed")
        .doesNotContain("hunter2");
  }

  @Test
  void aTimeoutEndsTheQueryOnTheServer() {
    try (TestDatabase own = new TestDatabase()) {
      assertThat(
              own.error("SET timeout = '1s'; SELECT * FROM " + postgres("SELECT pg_sleep(60)"))
                  .kind())
          .isEqualTo(UlamException.Kind.CANCELLED);
    }
    assertThat(rows(postgres("SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'")))
        .isEqualTo("0");
  }
}

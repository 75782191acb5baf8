package org.ulamdb.files.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.files.FileFixture;
import org.ulamdb.store.StoreSql;

/** Parquet files as other programs write them. */
class ParquetTest extends FileFixture {
  private static final Path BY_PYARROW = Path.of("engine/src/test/resources/org/ulamdb/store");
  private static final Path TYPES = BY_PYARROW.resolve("types.parquet");

  private static String quoted(Path file) {
    return StoreSql.text(file.toString());
  }

  /** Has DuckDB write a file for each value, in the column v, and gives the pattern for them. */
  private String files(String... values) throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      for (int i = 0; i < values.length; i++) {
        statement.execute("COPY (SELECT %s AS v) TO %s".formatted(values[i], path(i + ".parquet")));
      }
    }
    return path("*.parquet");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          nothing  | VARCHAR       | null
          u8       | SMALLINT      | 255
          u16      | INTEGER       | 65535
          u32      | BIGINT        | 4294967295
          u64      | DECIMAL(38,0) | 18446744073709551615
          f16      | DOUBLE        | 0.5
          f32      | DOUBLE        | 0.25
          f64      | DOUBLE        | 0.1
          wide     | DOUBLE        | 12.49
          day      | DATE          | 2024-01-31
          time_ms  | TIME          | 01:02:03.004
          time_ns  | TIME          | 23:59:59.999999
          stamp_s  | TIMESTAMP     | 2024-03-01T23:30
          stamp_ns | TIMESTAMP     | 2024-12-31T23:59:59.999999
          early_ns | TIMESTAMP     | 1969-12-31T23:59:59.999999
          zoned_us | TIMESTAMP     | 2024-03-01T23:30
          zoned_ns | TIMESTAMP     | 2024-12-31T23:59:59.999999
          duration | BIGINT        | 90
          category | VARCHAR       | a
          unmarked | VARCHAR       | Köln
          bytes    | VARCHAR       | \\xFF\\x00
          id       | VARCHAR       | 00000000-0000-0000-0000-000000000005
          document | VARCHAR       | {"a":1}
          floats   | DOUBLE[]      | [1.5, null]
          pair     | DOUBLE[]      | [1.0, 2.0]
          integers | VARCHAR       | [1, 2]
          record   | VARCHAR       | {'a': 1}
          mapping  | VARCHAR       | {a=1}
          """)
  void readsEachTypeOfPyarrow(String column, String type, String expected) {
    String source = "(SELECT \"%s\" AS v FROM %s)".formatted(column, quoted(TYPES));
    assertThat(columns(source)).isEqualTo("v " + type);
    assertThat(rows(source)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT SUM(v) FROM t WHERE v BETWEEN 0 AND 100                  | 29.0
          SELECT i FROM t WHERE isnan(v) ORDER BY i                       | 1 / 5
          SELECT i FROM t WHERE v > 100 ORDER BY i                        | 1 / 5
          SELECT COUNT(*) FROM t WHERE v = 5                              | 2
          SELECT COUNT(*) FROM t WHERE v <> 5                             | 6
          SELECT MAX(v) FROM t                                            | NaN
          SELECT MAX(v) FROM t WHERE i >= 6                               | 9.0
          SELECT MIN(v) FROM t                                            | 1.0
          SELECT v FROM t ORDER BY v DESC LIMIT 3                         | NaN / NaN / 9.0
          SELECT COUNT(*) FROM t JOIN (SELECT 'nan'::DOUBLE AS k) ON v = k | 2
          """)
  void findsTheNaNThatStatisticsLeaveOut(String query, String expected) {
    for (String column : new String[] {"x", "f"}) {
      String table =
          "SELECT i, %s AS v FROM %s".formatted(column, quoted(BY_PYARROW.resolve("nan.parquet")));
      assertThat(rows("(WITH t AS (" + table + ") " + query + ")")).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          TIMETZ '12:00:00+02'                               | TIME           | 10:00
          INTERVAL 1 DAY                                     | VARCHAR        | 1 day
          1::VARIANT                                         | VARCHAR        | 1
          'POINT(1 2)'::GEOMETRY                             | VARCHAR        | POINT (1 2)
          NULL & 100e0 & 20e0                                | DOUBLE         | null / 100.0 / 20.0
          NULL::VARCHAR & 100                                | INTEGER        | null / 100
          NULL::DOUBLE & DATE '2024-01-31'                   | DATE           | null / 2024-01-31
          NULL::DOUBLE & 9007199254740993                    | BIGINT         | null / 9007199254740993
          NULL::DOUBLE & NULL::DATE                          | VARCHAR        | null / null
          10::DECIMAL(38,0) & 2.49::DECIMAL(38,2)            | DECIMAL(38,2)  | 10.00 / 2.49
          1.5::DECIMAL(38,1) & 0.125::DECIMAL(4,3) & 7       | DECIMAL(38,3)  | 1.500 / 0.125 / 7.000
          -1::TINYINT & 200::UTINYINT                        | SMALLINT       | -1 / 200
          -1::BIGINT & 18446744073709551615::UBIGINT         | DECIMAL(38,0)  | -1 / 18446744073709551615
          16777217::BIGINT & 0.5::FLOAT                      | DOUBLE         | 1.6777217E7 / 0.5
          DATE '2024-01-31' & TIMESTAMPTZ '2024-02-01 01:00:00+02' | TIMESTAMP | 2024-01-31T00:00 / 2024-01-31T23:00
          [1.5]::FLOAT[] & [0.1]::DOUBLE[]                   | DOUBLE[]       | [1.5] / [0.1]
          """)
  void findsATypeThatHoldsEveryFile(String values, String type, String expected)
      throws SQLException {
    String pattern = files(values.split(" & "));
    assertThat(columns(pattern)).isEqualTo("v " + type);
    assertThat(rows(pattern)).isEqualTo(expected);
  }

  @Test
  void findsNoNaNWhereThereIsNone() {
    assertThat(rows("(SELECT MAX(f64), MAX(f32) FROM " + quoted(TYPES) + ")"))
        .isEqualTo("0.1|0.25");
  }

  @Test
  void aColumnOfTheNullTypeTakesThatOfOtherFiles() throws IOException {
    database.run("COPY (SELECT 100e0 AS nothing) TO " + path("b.parquet"));
    Files.copy(TYPES, folder.resolve("c.parquet"));
    String source =
        "(SELECT nothing FROM read_parquet(%s, union_by_name => true))".formatted(path("*"));
    assertThat(columns(source)).isEqualTo("nothing DOUBLE");
    assertThat(rows(source)).isEqualTo("100.0 / null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          7 & '007'                | is INTEGER in    | 7 / 007
          7 & DATE '2024-01-31'    | but DATE in      | 7 / 2024-01-31
          9007199254740993 & 0.5e0 | 9007199254740993 | 9007199254740993 / 0.5
          """)
  void asksAboutTypesThatDoNotGoTogether(String values, String cause, String asText)
      throws SQLException {
    String pattern = files(values.split(" & "));
    assertThat(error(pattern)).contains(cause, "0.parquet", "text_columns => 'v'");
    assertThat(rows("read_parquet(" + pattern + ", text_columns => 'v')")).isEqualTo(asText);
  }

  @Test
  void refusesADecimalThatTheCommonScaleCannotHold() throws SQLException {
    assertThat(error(files("1e30::DECIMAL(38,0)", "0.5::DECIMAL(38,20)")))
        .contains("DECIMAL(38,20)");
  }

  @ParameterizedTest
  @CsvSource({"DATE, ''", "TIMESTAMP, T00:00", "TIMESTAMPTZ, T00:00", "TIMESTAMP_NS, T00:00"})
  void readsInfiniteDatesAsTheFarthestDays(String type, String time) throws SQLException {
    String pattern = files("unnest(['-infinity', '2024-01-31', NULL, 'infinity']::" + type + "[])");
    assertThat(rows(pattern))
        .isEqualTo("0001-01-01%s / 2024-01-31%1$s / null / 9999-12-31%1$s".formatted(time));
    assertThat(warnings(pattern)).singleElement().asString().contains("column v", "9999-12-31");
  }

  @ParameterizedTest
  @CsvSource({"DATE", "TIMESTAMP"})
  void neverShowsAnInfiniteDateAsAnotherValue(String type) {
    assertThat(database.error("SELECT CAST(v AS " + type + ") FROM (VALUES ('infinity')) t(v)"))
        .hasMessage("Infinite dates are not supported. Use NULL or a far date.");
  }

  @Test
  void loadsConvertedValuesIntoATable() {
    database.run(
        "CREATE TABLE loaded (nothing DATE, zoned_ns TIMESTAMP, time_ns TIME); COPY loaded FROM "
            + quoted(TYPES));
    assertThat(rows("loaded")).isEqualTo("null|2024-12-31T23:59:59.999999|23:59:59.999999");
  }
}

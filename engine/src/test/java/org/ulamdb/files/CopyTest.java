package org.ulamdb.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** COPY, from files and to them. */
class CopyTest extends FileFixture {
  private static String loading(String columns, String source) {
    return "CREATE OR REPLACE TABLE t (" + columns + "); COPY t FROM " + source;
  }

  private String load(String columns, String source) {
    database.run(loading(columns, source));
    return rows("t");
  }

  private String refusal(String columns, String source) {
    String message = database.error(loading(columns, source)).getMessage();
    assertThat(rows("t")).isEmpty();
    return message;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          VARCHAR       | 007                     | 007
          INTEGER       | 007                     | 7
          INTEGER       | 12.0                    | 12
          INTEGER       | 1.2e3                   | 1200
          DECIMAL(10,2) | 1.234,50                | 1234.50
          DECIMAL(38,2) | 12345678901234567890.12 | 12345678901234567890.12
          DECIMAL(5,4)  | 12.25%                  | 0.1225
          DECIMAL(10,2) | $-                      | 0.00
          DECIMAL(10,2) | 1,234.50 CR             | -1234.50
          DOUBLE[]      | [1.5, NULL]             | [1.5, null]
          BOOLEAN       | Yes                     | true
          DATE          | 31/01/2024 00:00        | 2024-01-31
          TIMESTAMP     | 31.01.2024              | 2024-01-31T00:00
          """)
  void readsAsTheTablesType(String type, String text, String expected) {
    assertThat(load("k VARCHAR, v " + type, file("t.csv", "k;v\nx;" + text)))
        .isEqualTo("x|" + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INTEGER       | 1.5
          INTEGER       | 1.500
          INTEGER       | 15e-1
          INTEGER       | 3000000000
          INTEGER       | NaN
          DOUBLE        | 1e999
          DOUBLE        | n/a
          DECIMAL(10,2) | 0.125
          DECIMAL(10,2) | 12.5%
          DATE          | 2024-01-31 14:30
          DATE          | 2024-02-30
          DATE          | 45322
          """)
  void refusesWhatTheTypeWouldChange(String type, String text) {
    assertThat(refusal("k VARCHAR, v " + type, file("t.csv", "k,v\n\nx,\ny," + text)))
        .contains("'" + text + "' in column v, at line 4 of");
  }

  @Test
  void writesValidJsonForNumbersThatAreNotFinite() throws IOException {
    String file = path("t.jsonl");
    database.run(
        """
        COPY (SELECT v::DOUBLE AS x, ('[' || v || ', NULL]')::DOUBLE[] AS a
          FROM (VALUES ('0.5'), ('nan'), ('-inf'), (NULL)) t(v))
        TO %s"""
            .formatted(file));
    assertThat(Files.readAllLines(folder.resolve("t.jsonl")))
        .containsExactly(
            "{\"x\":0.5,\"a\":[0.5,null]}",
            "{\"x\":\"NaN\",\"a\":[\"NaN\",null]}",
            "{\"x\":\"-Infinity\",\"a\":[\"-Infinity\",null]}",
            "{\"x\":null,\"a\":null}");
    assertThat(rows("(SELECT x FROM " + file + ")")).isEqualTo("0.5 / NaN / -Infinity / null");
    assertThat(load("a DOUBLE[]", file))
        .isEqualTo("[0.5, null] / [NaN, null] / [-Infinity, null] / null");
  }

  @Test
  void matchesAHeaderByName() {
    String columns = "name VARCHAR, unit_price INTEGER";
    assertThat(load(columns, file("t.csv", "Unit Price,extra,NAME\n1,2,x\n"))).isEqualTo("x|1");
    assertThat(load(columns, file("t.csv", "name,price\nx,1\n"))).isEqualTo("x|1");
    assertThat(load(columns, file("t.csv", "x,1\ny,2\n"))).isEqualTo("x|1 / y|2");
    assertThat(load(columns, file("t.tbl", "x|1|\n") + " (DELIMITER '|', HEADER false)"))
        .isEqualTo("x|1");
    assertThat(refusal(columns, file("t.csv", "price,name\n1,2\n"))).contains("do not match");
    assertThat(refusal(columns, file("t.csv", "x,1,2\n"))).contains("rows of 3 values");
  }

  @Test
  void asksAboutAFirstRowThatNamesNoColumn() {
    String file = file("t.csv", "x,y\nu,v\n");
    assertThat(refusal("a VARCHAR, b VARCHAR", file)).contains("Line 1", "(HEADER true)");
    assertThat(load("a VARCHAR, b VARCHAR", file + " (HEADER)")).isEqualTo("u|v");
    assertThat(load("a VARCHAR, b VARCHAR", file + " (HEADER false)")).isEqualTo("x|y / u|v");
  }

  @Test
  void loadsJsonAndParquetByNameWithoutRounding() {
    String json = file("t.json", "[\n{\"b\": 1, \"a\": 12345678901234567.89},\n{\"b\": 2.5}]");
    assertThat(load("a DECIMAL(30,2), b DOUBLE", json))
        .isEqualTo("12345678901234567.89|1.0 / null|2.5");
    assertThat(refusal("b INTEGER", json)).contains("'2.5' in column b, at line 3");
    String parquet = path("t.parquet");
    database.run("COPY (SELECT * FROM (VALUES (2e0, 1), (0.1e0, 2)) v(b, a)) TO " + parquet);
    assertThat(load("a INTEGER, b DECIMAL(3,1)", parquet)).isEqualTo("1|2.0 / 2|0.1");
    assertThat(refusal("a INTEGER, b INTEGER", parquet)).contains("'0.1' in column b, at row 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t.csv",
        "t.TSV",
        "t.csv.gz",
        "t.json",
        "t.jsonl.gz",
        "t.parquet",
        "it's [a]*?.csv"
      })
  void readsBackWhatItWrote(String name) {
    String table =
        """
        (SELECT * FROM (VALUES
          (CAST(1 AS BIGINT), -0.1e0 - 0.2e0, 'a, "b"; ü' || chr(10) || 'c', DATE '2024-01-02', TRUE, '007'),
          (2, 1e-300, NULL, NULL, FALSE, '12')) v(id, x, note, day, flag, code))
        """;
    database.run("COPY " + table + " TO " + path(name));
    assertThat(rows(path(name))).isEqualTo(rows(table));
    assertThat(columns(path(name))).isEqualTo(columns(table));
  }

  @Test
  void keepsTextFromBecomingAFormula() {
    String copy =
        "COPY (SELECT t AS \"=t\", -1 AS n FROM (VALUES ('=1'), ('+a'), ('-2'), ('@b'), (chr(9) || 'c'), (chr(13)), ('d=')) v(t)) TO "
            + path("t.csv");
    database.run(copy);
    assertThat(folder.resolve("t.csv"))
        .content()
        .isEqualTo("'=t,n\n'=1,-1\n'+a,-1\n'-2,-1\n'@b,-1\n'\tc,-1\n\"'\r\",-1\nd=,-1\n");
    database.run(copy + " (ESCAPE_FORMULAS false)");
    assertThat(folder.resolve("t.csv")).content().startsWith("=t,n\n=1,-1\n");
  }

  @Test
  void followsTheNameAndTheOptions() {
    String copy = "COPY (SELECT DATE '2024-01-31' AS a, CAST(NULL AS INTEGER) AS b) TO ";
    database.run(copy + path("t.tsv"));
    assertThat(folder.resolve("t.tsv")).content().isEqualTo("a\tb\n2024-01-31\t\n");
    database.run(
        copy + path("t.txt") + " (DELIMITER ';', HEADER false, NULL 'NA', DATEFORMAT '%d.%m.%Y')");
    assertThat(folder.resolve("t.txt")).content().isEqualTo("31.01.2024;NA\n");
    database.run(copy + path("t.json"));
    assertThat(folder.resolve("t.json")).content().startsWith("[");
    database.run(copy + path("t.jsonl"));
    assertThat(folder.resolve("t.jsonl"))
        .content()
        .isEqualTo("{\"a\":\"2024-01-31\",\"b\":null}\n");
    database.run(copy + path("t.bin") + " (FORMAT parquet, COMPRESSION zstd)");
    assertThat(rows("read_parquet(" + path("t.bin") + ")")).isEqualTo("2024-01-31|null");
  }

  @Test
  void aFailureLeavesTheFolderAsItWas() {
    String file = file("t.csv", "old");
    database.error("COPY (SELECT 1 / (i - 90000) FROM generate_series(1, 99999) g(i)) TO " + file);
    assertThat(folder.resolve("t.csv")).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("t.csv");
    assertThat(database.error("COPY (SELECT 1) TO " + path("no/t.csv")))
        .hasMessageContaining("its folder does not exist");
  }

  /** With the store's asynchronous writes, one of the first few never ends. */
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aFailureAfterManyRowsEnds() {
    for (int run = 0; run < 30; run++) {
      database.run("SET threads = " + (1 + run % 3));
      assertThat(
              database.error(
                  "COPY (SELECT 1 / (i - 90000) FROM generate_series(1, 99999) g(i)) TO "
                      + path(run % 5 == 0 ? "t.parquet" : "t.csv")))
          .hasMessageContaining("zero");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void replacesTheFileThatItReadsThroughALink() throws IOException {
    file("t.csv", "n\n1\n");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), folder.resolve("t.csv"));
    database.run("COPY (SELECT n + 1 AS n FROM %s) TO %1$s".formatted(path("link.csv")));
    assertThat(link).isSymbolicLink().hasContent("n\n2\n");
  }
}

package org.ulamdb.files.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.ulamdb.testing.TestDatabase;

class DuckDbTableTest extends DatabaseFixture {
  private String table(String name) {
    return "read_duckdb(%s, '%s')".formatted(path("d.duckdb"), name);
  }

  @Test
  void tablesAndViewsKeepTheirTypesAndTheFileItsBytes() throws IOException {
    Path file = folder.resolve("d.duckdb");
    execute(
        "jdbc:duckdb:" + file,
        "",
        "CREATE TABLE \"My Table\" AS SELECT 1::SMALLINT AS i, 12345678901234567890123::HUGEINT AS h, 1.50 AS p,"
            + " TIMESTAMPTZ '2024-01-31 14:30:00+02' AS ts, 'b'::ENUM('a', 'b') AS e, [0.5]::DOUBLE[] AS a",
        "CREATE SCHEMA s",
        "CREATE VIEW s.v AS SELECT i + 1 AS j FROM \"My Table\"");
    byte[] before = Files.readAllBytes(file);
    assertThat(columns(table("my table")))
        .isEqualTo(
            "i SMALLINT, h DECIMAL(38,0), p DECIMAL(3,2), ts TIMESTAMP, e VARCHAR, a DOUBLE[]");
    assertThat(rows(table("main.My Table")))
        .isEqualTo("1|12345678901234567890123|1.50|2024-01-31T12:30|b|[0.5]");
    assertThat(rows(table("s.v"))).isEqualTo("2");
    assertThat(error(table("v; DROP TABLE x"))).contains("has no table", "My Table, s.v");
    assertThat(error("read_duckdb(" + path("d.duckdb") + ")")).contains("Name a table");
    assertThat(file).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsExactly("d.duckdb");
  }

  @Test
  void anotherUlamDatabaseIsReadOnceItIsClosed() {
    try (TestDatabase other = new TestDatabase(folder.resolve("d.duckdb"))) {
      other.run("CREATE TABLE t AS SELECT 7 AS x");
      assertThat(error(table("t"))).contains("open in this process");
    }
    assertThat(rows("read_duckdb(" + path("d.duckdb") + ")")).isEqualTo("7");
  }

  @Test
  void whatIsNoDuckDbFileIsRefused() {
    assertThat(error(table("t"))).contains("does not exist");
    assertThat(folder).isEmptyDirectory();
    file("d.duckdb", "SQLite format 3\0");
    assertThat(error(table("t"))).contains("read_jdbc");
  }
}

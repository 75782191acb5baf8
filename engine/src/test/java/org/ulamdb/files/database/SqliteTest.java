package org.ulamdb.files.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;
import org.ulamdb.testing.TestDatabase;

class SqliteTest extends DatabaseFixture {
  private String url() {
    return "jdbc:sqlite:" + folder.resolve("s.db");
  }

  private String sqlite(String query) {
    return call(url(), query, "");
  }

  @BeforeEach
  void createTables() {
    execute(
        url(),
        "",
        "CREATE TABLE t(id INTEGER, x REAL, price DECIMAL(10, 2), s TEXT, ok BOOLEAN, d DATE, at DATETIME)",
        "INSERT INTO t VALUES (1, 2, 12.5, '', 1, '2024-01-31', '2024-01-31 14:30:00'),"
            + " (9007199254740993, 0.1, 3, ' \"a\",' || char(13, 10), 0, NULL, '2024-01-31T14:30:00+02:00'),"
            + " (NULL, NULL, NULL, NULL, NULL, NULL, NULL)");
  }

  @Test
  void rowsKeepTheirTypes() {
    assertThat(columns(sqlite("SELECT * FROM t")))
        .isEqualTo(
            "id BIGINT, x DOUBLE, price DECIMAL(10,2), s VARCHAR, ok BOOLEAN, d DATE, at TIMESTAMP");
    assertThat(rows(sqlite("t")))
        .isEqualTo(
            "1|2.0|12.50||true|2024-01-31|2024-01-31T14:30"
                + " / 9007199254740993|0.1|3.00| \"a\",\r\n|false|null|2024-01-31T12:30"
                + " / null|null|null|null|null|null|null");
    assertThat(rows(sqlite("SELECT s FROM t WHERE id IS NULL OR id = 1"))).isEqualTo(" / null");
    assertThat(columns(sqlite("SELECT id, id FROM t WHERE 0"))).isEqualTo("id BIGINT, id_1 BIGINT");
  }

  @Test
  void aLaterValueWidensTheType() {
    assertThat(rows(sqlite("VALUES (NULL), (1), (2.5)"))).isEqualTo("null / 1.0 / 2.5");
    assertThat(rows(sqlite("VALUES (9007199254740993), (2.5)")))
        .isEqualTo("9007199254740993 / 2.5");
    execute(url(), "", "INSERT INTO t(id, d) VALUES ('n/a', 'soon')");
    assertThat(columns(sqlite("SELECT id, d FROM t"))).isEqualTo("id VARCHAR, d VARCHAR");
    assertThat(warnings(sqlite("SELECT id FROM t")))
        .singleElement()
        .asString()
        .contains("column id", "as text");
  }

  @Test
  void nothingIsChangedOrCreated() {
    assertThat(error(sqlite("DELETE FROM t RETURNING id"))).contains("readonly");
    assertThat(error(call(url() + "x", "SELECT 1", ""))).contains("Cannot connect");
    assertThat(folder.toFile().list()).containsExactly("s.db");
  }

  @Test
  void theDriverMayBeInAJar() throws Exception {
    Path jar =
        Path.of(org.sqlite.JDBC.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String option = "jar => " + StoreSql.text(jar.toString());
    assertThat(rows(call(url(), "SELECT COUNT(*) FROM t", option))).isEqualTo("3");
    assertThat(error(call("jdbc:other:x", "SELECT 1", option))).contains("No driver in");
    assertThat(error(call("jdbc:other:x", "SELECT 1", ""))).contains("jar => 'driver.jar'");
    assertThat(error(call(url(), "SELECT 1", "jar => " + file("a.jar", "text"))))
        .contains("no readable jar");
    assertThat(error(call("jdbc:duckdb:", "SELECT 1", ""))).contains("read_duckdb");
  }

  @Test
  void aPasswordIsNeverShownOrStored() {
    for (String source :
        List.of(
            call("jdbc:other://ann:hunter2@host/db", "SELECT 1", ""),
            call("jdbc:other://host/db;user=ann;Password=hunter2", "SELECT 1", ""),
            call("postgres://ann:hunter2@host/db", "SELECT 1", ""),
            call("jdbc:oracle:thin:ann/hunter2@host", "SELECT 1", ""),
            call(url(), "SELECT missing", "password => 'hunter2'"),
            call(url(), "SELECT 1", "password 'hunter2'"),
            call(url(), "SELECT 1", "password => getenv('NO_SUCH_VARIABLE'), pwd = 'hunter2'"),
            "read_jdbc(1 'jdbc:other:db?password=hunter2')")) {
      assertThat(everythingShown("SELECT * FROM " + source)).doesNotContain("hunter2");
    }
    String query =
        "SELECT Normal(1, 1) AS z FROM " + call(url(), "SELECT 1", "password = 'hunter2'");
    assertThat(database.rows("EXPLAIN " + query).toString())
        .contains("s.db")
        .doesNotContain("hunter2");
    assertThat(everythingShown("SELECT nothing FROM (" + query + ")")).doesNotContain("hunter2");
    assertThat(everythingShown("CREATE TABLE r AS " + query))
        .contains("getenv")
        .doesNotContain("hunter2");
    assertThat(everythingShown("CREATE VIEW v AS " + query))
        .contains("getenv")
        .doesNotContain("hunter2");
    assertThat(error(call(url(), "SELECT 1", "password => getenv('NO_SUCH_VARIABLE')")))
        .contains("not set");
  }

  @Test
  void aStrangersDefinitionDoesNotConnectUnasked() {
    Path file = folder.resolve("u.ulam");
    try (TestDatabase first = new TestDatabase(file)) {
      first.run(
          "CREATE VIEW v AS SELECT * FROM "
              + call(url(), "SELECT COUNT(*) FROM t", "user => 'Ann'"));
      assertThat(first.value("SELECT * FROM v")).isEqualTo(3L);
    }
    execute(
        "jdbc:duckdb:" + file,
        "",
        "UPDATE \"$ulam\".definitions SET text = replace(text, 'Ann', 'Bob')");
    try (TestDatabase second = new TestDatabase(file)) {
      assertThat(second.error("SELECT * FROM v")).hasMessageContaining("allow_jars");
      assertThat(second.value("SET allow_jars = true; SELECT * FROM v")).isEqualTo(3L);
      second.run("SET external_access = false");
      for (String source : List.of("v", sqlite("SELECT 1"), "read_duckdb('any', 't')")) {
        assertThat(second.error("SELECT * FROM " + source)).hasMessageContaining("external_access");
      }
    }
  }

  @Test
  void aTimeoutStopsTheQuery() {
    String endless =
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT COUNT(*) FROM n";
    try (TestDatabase own = new TestDatabase()) {
      assertThat(own.error("SET timeout = '0.3s'; SELECT * FROM " + sqlite(endless)).kind())
          .isEqualTo(UlamException.Kind.CANCELLED);
    }
  }
}

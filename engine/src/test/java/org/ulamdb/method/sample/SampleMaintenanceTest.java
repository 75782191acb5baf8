package org.ulamdb.method.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.session.Cancellation;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.store.StoreSql;
import org.ulamdb.testing.TestDatabase;

/** A sample at the rate 1 holds every row, so after any change it must give the exact series. */
class SampleMaintenanceTest {
  private static final String SETUP =
      """
      CREATE TABLE fact AS SELECT i AS id, i % 5 AS t, i % 4 AS shop, 1.0e0 + i % 9 AS m
        FROM generate_series(1, 2000) g(i);
      CREATE TABLE shops (shop BIGINT PRIMARY KEY, factor DOUBLE DEFAULT 3);
      INSERT INTO shops VALUES (0, 1), (1, 2), (2, 1);
      CREATE FUNCTION scaled(x, y) AS x * y;
      CREATE VIEW open_shops AS SELECT * FROM shops WHERE factor > 0;
      CREATE VIEW joined AS SELECT t, scaled(m, factor) AS m FROM fact JOIN open_shops USING (shop);
      CREATE VIEW padded AS SELECT t, coalesce(factor, 7) AS m FROM fact LEFT JOIN shops USING (shop);
      CREATE VIEW above AS SELECT t, m FROM fact WHERE m > (SELECT AVG(m) FROM fact);
      CREATE VIEW summed AS SELECT t, shop, MAX(m) AS m FROM fact GROUP BY t, shop;
      """;
  private static final List<String> RELATIONS =
      List.of("fact", "joined", "padded", "above", "summed");

  @TempDir Path folder;

  private static TestDatabase sampled(TestDatabase database, List<String> relations) {
    database.run(SETUP);
    for (String name : relations) {
      database.run(
          "CREATE SAMPLE of_%1$s ON %1$s USING t MEASURES (m) OPTION (RATE = 1)".formatted(name));
    }
    return database;
  }

  private static List<List<@Nullable Object>> series(
      TestDatabase database, String relation, String sample) {
    return database.rows(
        """
        SELECT t, actual, actual_stderr FROM (FORECAST SUM(m) FROM %s USING t
          OPTION (SAMPLE = '%s', MODEL = 'naive', HISTORY = TRUE)) WHERE forecast IS NULL"""
            .formatted(relation, sample));
  }

  private static void assertFresh(TestDatabase database, List<String> relations, String after) {
    for (String name : relations) {
      assertThat(series(database, name, "of_" + name))
          .as("%s after %s", name, after)
          .isEqualTo(series(database, name, "none"));
    }
  }

  @Test
  void followsEveryKindOfChange() {
    String file = StoreSql.text(folder.resolve("rows.csv").toString());
    try (TestDatabase database = sampled(new TestDatabase(), RELATIONS)) {
      for (String change :
          List.of(
              "INSERT INTO fact VALUES (0, 5, 1, 20), (0, 2, 3, NULL), (0, NULL, 1, 1)",
              "INSERT INTO shops (shop) VALUES (3)",
              "COPY (SELECT * FROM fact WHERE id < 9) TO %1$s; COPY fact FROM %1$s".formatted(file),
              "UPDATE fact SET t = 7, m = -m WHERE t = 5 OR id = 11",
              "UPDATE shops SET factor = 0 WHERE shop = 0",
              "UPDATE shops SET shop = 9 WHERE shop = 2",
              "DELETE FROM fact WHERE t = 0 OR id = 12; DELETE FROM fact WHERE FALSE",
              "DELETE FROM shops WHERE shop = 3",
              "BEGIN; DELETE FROM fact WHERE t = 1; DROP SAMPLE of_fact; ROLLBACK",
              "ALTER TABLE fact DROP COLUMN id; ALTER TABLE fact ADD COLUMN more INTEGER DEFAULT 1",
              "CREATE OR REPLACE FUNCTION scaled(x, y) AS x + y",
              "CREATE OR REPLACE VIEW open_shops AS SELECT * FROM shops",
              "CREATE OR REPLACE TABLE fact AS SELECT m + 1 AS m, shop, t FROM fact",
              "BEGIN; DELETE FROM fact; INSERT INTO fact VALUES (1, 1, 1), (1000, 1, 2), (999, 1, 3); COMMIT")) {
        assertThat(database.run(change).warnings()).as(change).isEmpty();
        assertFresh(database, RELATIONS, change);
      }
    }
  }

  @Test
  void followsBatchesAndOutlastsReopening() {
    Path file = folder.resolve("sampled.ulam");
    List<String> relations = List.of("fact", "joined");
    try (TestDatabase database = sampled(new TestDatabase(file), relations)) {
      ScriptStatement insert = ScriptStatement.split("INSERT INTO fact VALUES (0, ?, 1, 4)").get(0);
      List<ScriptStatement> batch =
          IntStream.range(3, 9).mapToObj(t -> insert.bind(List.of(ParameterValue.of(t)))).toList();
      database.session().executeAll(batch, new Cancellation());
    }
    try (TestDatabase database = new TestDatabase(file)) {
      assertFresh(database, relations, "a batch");
      database.run("INSERT INTO fact VALUES (0, 9, 1, 4)");
      assertFresh(database, relations, "reopening");
    }
  }

  @Test
  void followsNewNamesAndGoesWithWhatItNeeds() {
    try (TestDatabase database = sampled(new TestDatabase(), List.of("fact", "joined"))) {
      assertThat(database.run("ALTER TABLE fact RENAME TO facts CASCADE").warnings())
          .singleElement()
          .asString()
          .contains("the view joined", "the sample of_joined");
      database.run(
          """
          ALTER TABLE facts RENAME COLUMN m TO before; ALTER TABLE facts RENAME COLUMN id TO m;
          INSERT INTO facts VALUES (1, 5, 1, 1)""");
      assertThat(database.run("SHOW SAMPLES").column("measures")).containsExactly("before");
      assertThat(series(database, "facts", "of_fact")).isEqualTo(series(database, "facts", "none"));
      assertThat(database.run("DROP TABLE facts CASCADE").warnings()).hasSize(1);
      assertThat(database.rows("SHOW SAMPLES")).isEmpty();
    }
  }

  @Test
  void aViewThatFailsOnANewRowNamesItsSample() {
    try (TestDatabase database = sampled(new TestDatabase(), List.of("joined"))) {
      database.run("CREATE OR REPLACE FUNCTION scaled(x, y) AS y / x");
      assertThat(database.error("INSERT INTO fact VALUES (0, 1, 1, 0)"))
          .hasMessageContaining("In the sample of_joined: Division by zero");
      assertFresh(database, List.of("joined"), "a failed insert");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INSERT INTO fact VALUES (0, 4, 1, 5) | INSERT INTO fact VALUES (0, 4, 2, 6)  | true
          INSERT INTO fact VALUES (0, 4, 3, 5) | CREATE VIEW other AS SELECT 1         | true
          INSERT INTO fact VALUES (0, 4, 3, 5) | INSERT INTO shops VALUES (3, 1)       | false
          INSERT INTO fact VALUES (0, 4, 1, 5) | DELETE FROM fact WHERE id = 1         | false
          UPDATE shops SET factor = 5          | INSERT INTO fact VALUES (0, 9, 1, 5)  | false
          """)
  void staysFreshUnderTwoWriters(String slow, String quick, boolean bothCommit) {
    List<String> relations = List.of("fact", "joined");
    try (TestDatabase database = sampled(new TestDatabase(), relations)) {
      assertThat(commitsAround(database, slow, quick)).isEqualTo(bothCommit);
      assertFresh(database, relations, slow + " and " + quick);
    }
  }

  @Test
  void aNewSampleAndAWriterThatCannotSeeItDoNotBothCommit() {
    String create = "CREATE SAMPLE of_fact ON fact USING t MEASURES (m) OPTION (RATE = 1)";
    String insert = "INSERT INTO fact VALUES (0, 4, 1, 5)";
    try (TestDatabase database = sampled(new TestDatabase(), List.of())) {
      assertThat(commitsAround(database, create, insert)).isFalse();
      assertThat(commitsAround(database, insert, create)).isFalse();
      assertFresh(database, List.of("fact"), "both orders");
    }
  }

  /** Whether a transaction commits although another has begun and committed meanwhile. */
  private static boolean commitsAround(TestDatabase database, String slow, String quick) {
    try (Session other = database.database().connect()) {
      ScriptStatement.split("BEGIN; " + slow).forEach(each -> other.execute(each).close());
      database.run(quick);
      try {
        other.execute(ScriptStatement.split("COMMIT").get(0)).close();
        return true;
      } catch (UlamException e) {
        assertThat(e.kind()).isEqualTo(UlamException.Kind.CONFLICT);
        return false;
      }
    }
  }
}

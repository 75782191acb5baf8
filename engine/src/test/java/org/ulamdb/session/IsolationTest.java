package org.ulamdb.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.testing.TestDatabase;

/** What one connection sees, and may commit, while another changes tables and definitions. */
public class IsolationTest {
  private static final String OBJECTS =
      """
      CREATE TABLE t AS SELECT 1 AS m, 2 AS n; CREATE FUNCTION f(x) AS x;
      CREATE VIEW a AS SELECT 1 AS m; CREATE VIEW b AS SELECT 1 AS m""";
  private static final AtomicReference<Runnable> AT_FIRST_DRAW = new AtomicReference<>(() -> {});

  private final TestDatabase database = new TestDatabase();
  private final Session other = database.database().connect();

  /** Gives its argument, and lets a test act in the middle of a query. */
  public static final class Meanwhile implements VgPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder()
          .parameter("x", ValueType.DOUBLE)
          .output("value", ValueType.DOUBLE)
          .oneRow();
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      AT_FIRST_DRAW.getAndSet(() -> {}).run();
      double x = arguments.getDouble("x");
      return (random, output) -> output.add(x);
    }
  }

  @BeforeEach
  void define() {
    database.run(OBJECTS);
  }

  @AfterEach
  void close() {
    other.close();
    database.close();
  }

  private void inOther(String script) {
    ScriptStatement.split(script).forEach(each -> other.execute(each).close());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DROP TABLE t                                | CREATE VIEW v AS SELECT m FROM t
          ALTER TABLE t DROP COLUMN m                 | CREATE TABLE r AS SELECT Normal(m, 1) FROM t
          DROP FUNCTION f                             | CREATE PROCESS p AS START SELECT 0 AS x STEP SELECT f(x) AS x
          DROP VIEW a CASCADE                         | CREATE SAMPLE s ON a USING m MEASURES (m)
          CREATE OR REPLACE VIEW a AS SELECT m FROM b | CREATE OR REPLACE VIEW b AS SELECT m FROM a
          CREATE TABLE same (x INTEGER)               | CREATE VIEW same AS SELECT 1 AS x
          """)
  void ofTwoChangesThatDisagreeTheLaterFailsToCommit(String one, String another) {
    for (List<String> order : List.of(List.of(one, another), List.of(another, one))) {
      try (TestDatabase fresh = new TestDatabase();
          Session slow = fresh.database().connect()) {
        fresh.run(OBJECTS);
        ScriptStatement.split("BEGIN; " + order.get(0)).forEach(each -> slow.execute(each).close());
        fresh.run(order.get(1));
        assertThatThrownBy(() -> slow.execute(ScriptStatement.split("COMMIT").get(0)))
            .isInstanceOfSatisfying(
                UlamException.class,
                error -> assertThat(error.kind()).isEqualTo(UlamException.Kind.CONFLICT));
      }
    }
  }

  @Test
  void aNewDefinitionAgreesWithNewRowsAndOtherDefinitions() {
    inOther("BEGIN; CREATE VIEW v AS SELECT f(m) AS m FROM t");
    database.run("INSERT INTO t VALUES (3, 4); CREATE VIEW w AS SELECT f(n) FROM t");
    inOther("COMMIT");
    assertThat(database.column("SELECT m FROM v ORDER BY m")).containsExactly(1L, 3L);
  }

  @Test
  void whatAConnectionKnowsOfTheSchemaFollowsItsSnapshot() {
    String query = "SELECT * FROM t, (SELECT f(m) FROM a)";
    assertThat(database.rows(query)).containsExactly(List.of(1L, 2L, 1L));
    inOther("BEGIN; ALTER TABLE t DROP COLUMN n; CREATE OR REPLACE FUNCTION f(x) AS -x");
    assertThat(database.rows(query)).containsExactly(List.of(1L, 2L, 1L));
    database.run("BEGIN");
    inOther("COMMIT");
    assertThat(database.rows(query)).containsExactly(List.of(1L, 2L, 1L));
    database.run("COMMIT");
    assertThat(database.rows(query)).containsExactly(List.of(1L, -1L));
    database.run("BEGIN; CREATE OR REPLACE VIEW a AS SELECT 5 AS m");
    assertThat(database.rows(query)).containsExactly(List.of(1L, -5L));
    database.run("ROLLBACK");
    assertThat(database.rows(query)).containsExactly(List.of(1L, -1L));
  }

  /** The table and the view always change together, so that the query gives zero. */
  @Test
  void definitionsAgreeWithRowsWhileAnotherConnectionCommits() {
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              for (int m = 2; m <= 60; m++) {
                inOther(
                    "BEGIN; UPDATE t SET m = %s; CREATE OR REPLACE VIEW a AS SELECT %<s AS m; COMMIT"
                        .formatted(m));
              }
            });
    do {
      assertThat(database.value("SELECT t.m - a.m FROM t, a")).isEqualTo(0L);
    } while (!writer.isDone());
    writer.join();
    assertThat(database.value("SELECT m FROM a")).isEqualTo(60L);
  }

  @Test
  void aQueryOfSeveralPassesSeesOneSnapshot() {
    database.run("CREATE VGFUNCTION Meanwhile AS '" + Meanwhile.class.getName() + "'");
    AT_FIRST_DRAW.set(
        () -> inOther("UPDATE t SET m = 100, n = 200; CREATE OR REPLACE FUNCTION f(x) AS -x"));
    // Each estimate reads the table by itself, and so does the last branch, after them all.
    assertThat(
            database.column(
                """
                SELECT mean FROM (SELECT Meanwhile(m) FROM t WITH RESULTDISTRIBUTION MONTECARLO(9) SUMMARY)
                UNION ALL
                SELECT mean FROM (SELECT Meanwhile(f(n)) FROM t WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.1) SUMMARY)
                UNION ALL
                SELECT m + n FROM t"""))
        .containsExactlyInAnyOrder(1.0, 2.0, 3.0);
    assertThat(database.value("SELECT f(m) FROM t")).isEqualTo(-100L);
  }

  @Test
  void aDependantWhoseFileHasGoneBlocksNoReplacement(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("rates.csv"), "rate\n2\n");
    database.run("CREATE VIEW v AS SELECT m * rate FROM t, '" + file + "'");
    Files.delete(file);
    assertThat(database.run("CREATE OR REPLACE TABLE t AS SELECT 7 AS m").warnings())
        .singleElement()
        .asString()
        .contains("the view v", "does not exist");
    Files.writeString(file, "rate\n3\n");
    assertThat(database.value("SELECT * FROM v")).isEqualTo(21L);
  }
}

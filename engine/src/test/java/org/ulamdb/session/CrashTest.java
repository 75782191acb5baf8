package org.ulamdb.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.testing.TestDatabase;

/**
 * Kills a process in the midst of its statements, and compares its file with a database that ran
 * the acknowledged ones undisturbed. {@code -Dkills=200} makes the long run.
 */
class CrashTest {
  private static final int KILLS = Integer.getInteger("kills", 3);
  private static final int KINDS = 8;
  private static final int LONGEST_WAIT_MILLIS = 400;
  private static final String SETUP =
      """
      CREATE TABLE fact AS SELECT i % 10 AS t, 1 + i % 7 AS m FROM generate_series(1, 2000) g(i);
      CREATE TABLE big AS SELECT 0 AS i;
      CREATE TABLE shape AS SELECT 0 AS c;
      CREATE TABLE model AS SELECT Normal(c, 0) AS x FROM shape;
      CREATE SAMPLE s ON fact USING t MEASURES (m) OPTION (RATE = 1)""";

  @TempDir Path folder;

  /** The statement of a number. Each changes what {@link #state} shows. */
  private String statement(int n) {
    String text =
        switch (n % KINDS) {
          case 0 -> "COPY fact FROM '" + folder.resolve("rows.csv") + "'";
          case 1 -> "UPDATE fact SET m = m + 1 WHERE t = # % 10";
          case 2 -> "CREATE OR REPLACE TABLE model AS SELECT Normal(c + #, 0) AS x FROM shape";
          case 3 -> "INSERT INTO fact SELECT i % 10, 1 + i % 5 FROM generate_series(1, 5000) g(i)";
          // This is large enough for a checkpoint.
          case 4 ->
              "CREATE OR REPLACE TABLE big AS SELECT i * # AS i FROM generate_series(1, 1500000) g(i)";
          case 5 -> "DELETE FROM fact WHERE t <> # % 10 OR m > 3";
          case 6 ->
              "BEGIN; DROP TABLE shape CASCADE; CREATE TABLE shape AS SELECT # AS c;"
                  + " CREATE TABLE model AS SELECT Normal(-c, 0) AS x FROM shape; COMMIT";
          default -> "ALTER TABLE shape ADD COLUMN c# INTEGER";
        };
    return text.replace("#", Integer.toString(n));
  }

  private static List<Object> state(TestDatabase database) {
    List<Object> state = new ArrayList<>();
    for (String query :
        List.of(
            "SHOW TABLES",
            "SELECT t, COUNT(*), SUM(m) FROM fact GROUP BY t ORDER BY t",
            "SELECT * FROM shape",
            "SELECT * FROM model",
            "SELECT COUNT(*), MAX(i) FROM big")) {
      state.add(database.rows(query));
    }
    return state;
  }

  /** At a rate of 1 a sample gives the exact history. */
  private static List<?> history(TestDatabase database, String sample) {
    return database.rows(
        "SELECT t, round(actual, 6) FROM (FORECAST SUM(m) FROM fact USING t (0, 9)"
            + " OPTION (MODEL = 'naive', HISTORY = TRUE, SAMPLE = '%s')) ORDER BY t"
                .formatted(sample));
  }

  @Test
  void aKilledProcessLosesNoAcknowledgedStatement() throws Exception {
    Files.writeString(folder.resolve("rows.csv"), "t,m\n" + "1,2\n4,3\n7,1\n".repeat(2000));
    Path file = folder.resolve("crash.ulam");
    Random random = new Random(1);
    try (TestDatabase undisturbed = new TestDatabase()) {
      undisturbed.run(SETUP);
      try (TestDatabase fresh = new TestDatabase(file)) {
        fresh.run(SETUP);
      }
      int done = 0;
      for (int kill = 0; kill < KILLS; kill++) {
        for (int acknowledged = runUntilKilled(file, done, random); done < acknowledged; done++) {
          undisturbed.run(statement(done));
        }
        try (TestDatabase reopened = new TestDatabase(file)) {
          List<Object> found = state(reopened);
          if (!found.equals(state(undisturbed))) {
            // The next statement may have committed just before its answer, but only as a whole.
            undisturbed.run(statement(done++));
          }
          assertThat(found).as("after %d statements", done).isEqualTo(state(undisturbed));
          assertThat(history(reopened, "s")).isEqualTo(history(reopened, "none"));
        }
      }
    }
  }

  /** Runs the statements from one on, and returns the number of the first without an answer. */
  private int runUntilKilled(Path file, int first, Random random)
      throws IOException, InterruptedException {
    Path temporary = Files.createTempDirectory(folder, "child");
    try (ChildProcess child = new ChildProcess(file, temporary)) {
      assertThat(child.answer()).isEqualTo(ChildProcess.DONE);
      int certain = first + 1 + random.nextInt(KINDS / 2);
      for (int n = first; n < certain + 2 * KINDS; n++) {
        child.send(statement(n));
      }
      int next = first;
      for (String answer = child.answer(); answer != null; answer = child.answer()) {
        assertThat(answer).as(statement(next)).isEqualTo(ChildProcess.DONE);
        if (++next == certain) {
          Thread.sleep(random.nextInt(LONGEST_WAIT_MILLIS));
          child.kill();
        }
      }
      assertThat(next).isGreaterThanOrEqualTo(certain);
      return next;
    } finally {
      // A killed process leaves its copy of DuckDB's library behind.
      MoreFiles.deleteRecursively(temporary, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}

package org.ulamdb.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.files.AtomicFileWriter;
import org.ulamdb.testing.TestDatabase;

/** No output replaces a database, its log or its lock. */
@DisabledOnOs(OS.WINDOWS)
class DatabaseFileTest {
  @TempDir Path folder;

  private void assertRefused(TestDatabase database, String name, String reason) {
    assertThat(database.error("COPY (SELECT 1 AS a) TO '" + folder.resolve(name) + "'"))
        .hasMessageContaining("it is " + reason);
  }

  private void assertAllRefused(TestDatabase database) {
    for (String name : new String[] {"own.db", "sub/../own.db", "here/own.db", "soft", "hard"}) {
      assertRefused(database, name, "a database.");
    }
    for (String name :
        new String[] {"own.db.wal", "here/own.db.wal", "own.db.wal.checkpoint", "to-log"}) {
      assertRefused(database, name, "the log of the database own.db");
    }
    assertRefused(database, ".own.db.ulam-lock", "a database's lock");
  }

  @Test
  void aDatabaseIsSafeUnderEveryNameWhetherOpenOrClosed() throws IOException {
    Path file = folder.resolve("own.db");
    try (TestDatabase own = new TestDatabase(file)) {
      own.run("CREATE TABLE t AS SELECT 7 AS a");
      Files.createDirectory(folder.resolve("sub"));
      Files.createSymbolicLink(folder.resolve("here"), folder);
      Files.createSymbolicLink(folder.resolve("soft"), file);
      Files.createSymbolicLink(folder.resolve("to-log"), Path.of("own.db.wal"));
      Files.createLink(folder.resolve("hard"), file);
      Files.createLink(folder.resolve("hard-log"), folder.resolve("own.db.wal"));
      assertAllRefused(own);
      assertRefused(own, "hard-log", "a database's log");
    }
    assertThat(folder.resolve("own.db.wal")).doesNotExist();
    try (TestDatabase other = new TestDatabase()) {
      assertAllRefused(other);
    }
    try (TestDatabase own = new TestDatabase(file)) {
      assertThat(own.value("SELECT a FROM t")).isEqualTo(7L);
    }
    assertThat(folder).isDirectoryNotContaining("glob:**/.*");
  }

  @Test
  void filesThatOnlyLookLikeThemAreReplaced() throws IOException {
    Files.writeString(folder.resolve("birds.db"), "species\nDUCK\nGOOSE\nSWAN\n");
    try (TestDatabase database = new TestDatabase()) {
      for (String name : new String[] {"birds.db", "birds.db.wal", "none.wal"}) {
        database.run("COPY (SELECT 1 AS a) TO '" + folder.resolve(name) + "'");
        assertThat(folder.resolve(name)).hasContent("a\n1\n");
      }
    }
  }

  @Test
  void aDatabaseThatIsMadeDuringTheWritingIsSafe() {
    Path file = folder.resolve("late.db");
    assertThatThrownBy(
            () ->
                AtomicFileWriter.replace(
                    file,
                    draft -> {
                      new TestDatabase(file).close();
                      return draft;
                    }))
        .hasMessageContaining("it is a database");
    assertThat(folder.toFile().list()).containsExactly("late.db");
  }
}

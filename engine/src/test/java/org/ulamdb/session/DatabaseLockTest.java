package org.ulamdb.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.testing.TestDatabase;

/** One process at a time has a database open, whatever else it does with the files. */
class DatabaseLockTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private Path file;
  private Path lock;

  @BeforeEach
  void create() {
    file = folder.resolve("own.db");
    lock = folder.resolve(".own.db.ulam-lock");
    try (TestDatabase database = new TestDatabase(file)) {
      database.run("CREATE TABLE t AS SELECT 1 AS a");
    }
  }

  private static void assertRefused(Path path, String reason) {
    assertThatThrownBy(() -> Database.open(path).close()).hasMessageContaining(reason);
  }

  private static void assertRows(Path path, long count) {
    try (TestDatabase database = new TestDatabase(path)) {
      assertThat(database.value("SELECT COUNT(*) FROM t")).isEqualTo(count);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theLockSurvivesPatternsAndBackupsButNotItsProcess() throws IOException {
    Path backup = Files.createDirectory(elsewhere.resolve("backup"));
    try (ChildProcess child = new ChildProcess(file, elsewhere)) {
      assertThat(child.answer()).isEqualTo(ChildProcess.DONE);
      assertThat(child.run("INSERT INTO t VALUES (2)")).isEqualTo(ChildProcess.DONE);
      assertThat(child.run("SELECT * FROM '" + folder + "/*'")).isNotEqualTo(ChildProcess.DONE);
      assertRefused(file, "Another process has it open");

      assertThat(child.run(ChildProcess.BACK_UP + backup)).isEqualTo(ChildProcess.DONE);
      assertRefused(file, "Another process has it open");
      assertRefused(
          Files.createSymbolicLink(elsewhere.resolve("soft.db"), file), "Another process");
      assertRefused(Files.createLink(elsewhere.resolve("hard.db"), file), "Another process");
      assertThat(backup.resolve(lock.getFileName())).exists();
      assertRows(backup.resolve("own.db"), 2);

      // A holder in another container cannot be seen, but renews its record lock.
      String record = Files.readString(lock);
      Files.writeString(lock, record.replaceFirst("process \\d+ on ", "process 0 on afar"));
      assertThat(child.run(ChildProcess.BACK_UP + Files.createDirectory(elsewhere.resolve("next"))))
          .isEqualTo(ChildProcess.DONE);
      assertRefused(file, "Another process has it open");
      assertThat(child.run("INSERT INTO t VALUES (3)")).isEqualTo(ChildProcess.DONE);
    }
    assertThat(lock).exists();
    assertRows(file, 3);
    assertThat(folder.toFile().list()).containsExactly("own.db");
  }

  @Test
  void aSecondOpeningInThisProcessIsRefused() throws Exception {
    List<URL> jars = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      jars.add(Path.of(entry).toUri().toURL());
    }
    try (TestDatabase database = new TestDatabase(file);
        URLClassLoader other =
            new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertRefused(file, "This process has it open");
      assertRefused(Files.createLink(elsewhere.resolve("hard.db"), file), "This process");
      Method open = other.loadClass(Database.class.getName()).getMethod("open", Path.class);
      assertThatThrownBy(() -> open.invoke(null, file))
          .cause()
          .hasMessageContaining("This process has it open");
      assertThat(lock).exists();
      database.run("INSERT INTO t VALUES (2)");
    }
    assertRows(file, 2);
  }

  @Test
  void aStaleLockIsTakenOverEvenIfItsProcessIdIsInUseAgain() throws IOException {
    String record;
    try (TestDatabase database = new TestDatabase(file)) {
      database.run("CREATE VIEW v AS SELECT a FROM t");
      record = Files.readString(lock);
    }
    // An id is reused by a process with another start. A launching shell can share this one's tick.
    Optional<Instant> start = ProcessHandle.current().info().startInstant();
    long running =
        ProcessHandle.allProcesses()
            .filter(process -> !process.info().startInstant().equals(start))
            .findFirst()
            .orElseThrow()
            .pid();
    String reused = record.replaceFirst("process \\d+", "process " + running);
    for (String stale : List.of("", "\0\0\0", record, reused)) {
      Files.writeString(lock, stale);
      assertRows(file, 1);
      assertThat(lock).doesNotExist();
    }
  }

  @Test
  void aFailedOpeningLeavesNoLock() throws IOException {
    Path text = Files.writeString(elsewhere.resolve("text"), "no database\n".repeat(500));
    assertRefused(text, "It is not a database");
    assertRefused(text, "It is not a database");
    assertThat(elsewhere.toFile().list()).containsExactly("text");
  }

  @Test
  void aDatabaseCannotHaveTheNameOfAnothersLog() throws IOException {
    assertRefused(folder.resolve("own.db.wal"), "the log of the database own.db");
    Path other = Files.copy(file, folder.resolve("new.wal"));
    assertRefused(folder.resolve("new"), "Its log would replace the database");
    assertRows(other, 1);
  }
}

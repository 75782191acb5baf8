package org.ulamdb.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.testing.TestDatabase;

/** A database file that is in use, is read-only or cannot grow. */
class FileFaultsTest {
  private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");
  private static final String MANY_ROWS = "SELECT sqrt(i) AS a FROM generate_series(1, %s) g(i)";

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("test.ulam");
  }

  @BeforeEach
  void create() {
    try (TestDatabase database = new TestDatabase(file())) {
      database.run("CREATE TABLE t AS SELECT 1e0 AS a");
    }
  }

  private void assertRows(long count) {
    try (TestDatabase database = new TestDatabase(file())) {
      assertThat(database.value("SELECT COUNT(*) FROM t")).isEqualTo(count);
    }
  }

  @Test
  void aFileInUseIsRefused() throws Exception {
    try (ChildProcess child = new ChildProcess(file(), folder)) {
      assertThat(child.answer()).isEqualTo(ChildProcess.DONE);
      assertThatThrownBy(() -> Database.open(file()))
          .hasMessageContaining("Another process has it open");
    }
    assertRows(1);
  }

  @Test
  void aReadOnlyFileIsRefused() throws Exception {
    byte[] before = Files.readAllBytes(file());
    assertThat(file().toFile().setReadOnly()).isTrue();
    assumeFalse(Files.isWritable(file()), "The superuser can write any file.");
    assertThatThrownBy(() -> Database.open(file())).hasMessageContaining("It is read-only");
    assertThat(file()).hasBinaryContent(before);
  }

  @Test
  void aPathThatCanHoldNoFileIsRefused() {
    assertThatThrownBy(() -> Database.open(folder)).hasMessageContaining("It is a folder");
    assertThatThrownBy(() -> Database.open(folder.resolve("missing/test.ulam")))
        .hasMessageContaining("Its folder does not exist");
  }

  /** A limit on the size of the process's files makes writes fail as on a full disk. */
  @Test
  void aFullDiskFailsTheStatementAndDamagesNothing() throws Exception {
    assumeTrue(Files.isExecutable(PRLIMIT), "This needs Linux's prlimit.");
    Path output = Files.writeString(folder.resolve("out.csv"), "good\n");
    try (ChildProcess child = new ChildProcess(file(), folder)) {
      assertThat(child.answer()).isEqualTo(ChildProcess.DONE);
      Process limit =
          new ProcessBuilder(PRLIMIT.toString(), "--pid=" + child.pid(), "--fsize=600000").start();
      assertThat(limit.waitFor()).isZero();
      String full = "RESOURCE The disk is full";
      assertThat(child.run("COPY (" + MANY_ROWS.formatted(100_000) + ") TO '" + output + "'"))
          .startsWith(full);
      // The first goes to the log, and the second straight to the file.
      assertThat(child.run("INSERT INTO t " + MANY_ROWS.formatted(100_000))).startsWith(full);
      assertThat(child.run("INSERT INTO t " + MANY_ROWS.formatted(1_000_000))).startsWith(full);
      assertThat(child.run("INSERT INTO t VALUES (2)")).isEqualTo(ChildProcess.DONE);
    }
    assertThat(output).hasContent("good\n");
    assertThat(folder).isDirectoryNotContaining("glob:**/.ulam-*");
    assertRows(2);
  }
}

package org.ulamdb.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.session.Database;
import org.ulamdb.spi.UlamException;

class DatabaseFormatTest {
  @TempDir Path folder;

  private static void inDuckDb(Path file, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + file);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static void assertRefusedUnchanged(Path file, String reason) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> Database.open(file))
        .isInstanceOf(UlamException.class)
        .hasMessageContaining(reason);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aNewerFormatIsRefused() throws Exception {
    Path file = folder.resolve("newer.ulam");
    Database.open(file).close();
    inDuckDb(file, "UPDATE \"$ulam\".format SET version = " + (DatabaseFormat.VERSION + 1));
    assertRefusedUnchanged(file, "Use a newer Ulam");
  }

  @Test
  void anotherProgramsDatabaseIsRefused() throws Exception {
    Path file = folder.resolve("other.duckdb");
    inDuckDb(file, "CREATE TABLE t AS SELECT 1 AS a");
    assertRefusedUnchanged(file, "not one that Ulam made");
  }

  @Test
  void aFileThatIsNoDatabaseIsRefused() throws Exception {
    assertRefusedUnchanged(
        Files.writeString(folder.resolve("data.csv"), "a,b\n1,2\n"), "It is not a database");
  }

  @Test
  void anyFileNameWorks() {
    Path file = folder.resolve("it's a;b=c ü.csv");
    Database.open(file).close();
    Database.open(file).close();
    assertThat(file).isNotEmptyFile();
  }
}

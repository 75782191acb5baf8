package org.ulamdb.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.store.StoreSql;
import org.ulamdb.testing.TestDatabase;

/** A database, and a fresh folder for each test's files. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class FileFixture {
  public final TestDatabase database = new TestDatabase();

  @SuppressWarnings("NullAway.Init")
  @TempDir
  public Path folder;

  @AfterAll
  void closeDatabase() {
    database.close();
  }

  /** A path in the folder, as a SQL string. */
  public String path(String name) {
    return StoreSql.text(folder.resolve(name).toString());
  }

  /** Writes a file, and gives its path as a SQL string. */
  public String file(String name, byte[] content) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      Files.write(file, content);
      return path(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  /** A call that reads some text as CSV. */
  public String csv(String text, String... options) {
    return "read_csv(%s%s)"
        .formatted(
            file("t.csv", text), options.length == 0 ? "" : ", " + String.join(", ", options));
  }

  /** All the rows of a source: values between bars, rows between slashes. */
  public String rows(String source) {
    return database.rows("SELECT * FROM " + source).stream()
        .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining("|")))
        .collect(Collectors.joining(" / "));
  }

  /** The names and types of a source's columns. */
  public String columns(String source) {
    return database.rows("DESCRIBE SELECT * FROM " + source).stream()
        .map(row -> row.get(0) + " " + row.get(1))
        .collect(Collectors.joining(", "));
  }

  public List<String> warnings(String source) {
    return database.run("SELECT * FROM " + source).warnings();
  }

  public String error(String source) {
    return database.error("SELECT * FROM " + source).getMessage();
  }
}

package org.ulamdb.testing;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs every script under the test resources, each in a fresh database. */
class ScriptsTest {
  private static final String FOLDER = "engine/src/test/resources/scripts";

  @TempDir Path temporary;

  @TestFactory
  Stream<DynamicTest> scripts() throws IOException {
    return Project.files(FOLDER, Integer.MAX_VALUE, ".sql").stream().map(this::test);
  }

  private DynamicTest test(Path file) {
    String name = Path.of(FOLDER).relativize(file).toString();
    return dynamicTest(
        name,
        () -> {
          Path folder = Files.createTempDirectory(temporary, "script");
          new Script(name, Files.readString(file), folder).run();
        });
  }
}

package org.ulamdb.testing;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.ulamdb.spi.UlamException;

/** The example scripts must run. */
@Tag("long")
class ExamplesTest {
  @TestFactory
  Stream<DynamicTest> examples() throws IOException {
    return Stream.of(Project.files("examples", 1, ".sql"), Project.files("examples/pip", 1, ".sql"))
        .flatMap(List::stream)
        .map(file -> dynamicTest(file.toString(), () -> run(file)));
  }

  private static void run(Path file) throws IOException {
    try (TestDatabase database = new TestDatabase()) {
      database.run(Files.readString(file));
    } catch (UlamException e) {
      UlamException.Position position = e.position();
      String line = position == null ? "" : ":" + position.line();
      throw new AssertionError(file + line + ": " + e.getMessage(), e);
    }
  }
}

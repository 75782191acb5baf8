package org.ulamdb.testing;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.ulamdb.spi.UlamException;

/** The SQL that the manual and the examples show must run. */
class DocumentationTest {
  @TestFactory
  Stream<DynamicTest> pages() throws IOException {
    return Stream.of(Project.files(".", 1, "README.md"), Project.files("docs", 2, ".md"))
        .flatMap(List::stream)
        .map(page -> dynamicTest(page.toString(), () -> run(page, sqlBlocks(page))));
  }

  @TestFactory
  Stream<DynamicTest> examples() throws IOException {
    return Stream.of(Project.files("examples", 1, ".sql"), Project.files("examples/pip", 1, ".sql"))
        .flatMap(List::stream)
        .map(file -> dynamicTest(file.toString(), () -> run(file, Files.readString(file))));
  }

  /** A page with all but its SQL blanked, so that errors give the page's line numbers. */
  private static String sqlBlocks(Path page) throws IOException {
    StringBuilder script = new StringBuilder();
    boolean inBlock = false;
    for (String line : Files.readAllLines(page)) {
      if (line.strip().startsWith("```")) {
        script.append(inBlock ? ";" : "");
        inBlock = line.strip().equals("```sql");
      } else if (inBlock) {
        script.append(line);
      }
      script.append('\n');
    }
    return script.toString();
  }

  private static void run(Path file, String script) {
    try (TestDatabase database = new TestDatabase()) {
      database.run(script);
    } catch (UlamException e) {
      UlamException.Position position = e.position();
      String line = position == null ? "" : ":" + position.line();
      throw new AssertionError(file + line + ": " + e.getMessage(), e);
    }
  }
}

package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.ulamdb.testing.TestDatabase;

/** Runs the statements of {@code tutorials.sql} in Ulam and in DuckDB. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
final class TutorialsTest {
  private static final Pattern REFUSED = Pattern.compile("-- refused: (.*)");
  private static final Pattern SORTED = Pattern.compile("ORDER BY [^()]*$");

  private final TestDatabase ulam = new TestDatabase();
  private final Reference duckDb = new Reference();

  @AfterAll
  void close() {
    try (duckDb) {
      ulam.close();
    }
  }

  @TestFactory
  Stream<DynamicTest> statements() throws IOException {
    duckDb.run("SET TimeZone = 'UTC'");
    String script =
        Resources.toString(
            Resources.getResource(getClass(), "tutorials.sql"), StandardCharsets.UTF_8);
    return Stream.of(script.split(";\\n")).map(sql -> dynamicTest(sql.strip(), () -> check(sql)));
  }

  private void check(String sql) {
    List<List<@Nullable Object>> expected = duckDb.run(sql);
    Matcher refused = REFUSED.matcher(sql);
    if (refused.find()) {
      assertThat(ulam.error(sql)).hasMessageContaining(refused.group(1));
    } else if (SORTED.matcher(sql).find()) {
      Rows.requireSameInOrder("The result", expected, ulam.rows(sql));
    } else {
      Rows.requireSame("The result", expected, ulam.rows(sql));
    }
  }
}

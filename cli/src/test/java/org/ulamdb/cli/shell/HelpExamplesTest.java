package org.ulamdb.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.ulamdb.cli.CommandRun;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.session.Database;
import org.ulamdb.session.Session;

/** The SQL that the command brings along must run. */
class HelpExamplesTest {
  @Test
  void everyFunctionHasAnExampleThatRuns() {
    try (Database database = Database.inMemory();
        Session session = database.connect()) {
      session.set("iterations", "10");
      SoftAssertions softly = new SoftAssertions();
      for (List<String> function : ValueText.textRows(session, "SHOW FUNCTIONS")) {
        String name = function.get(0);
        String example = HelpTexts.example(name).orElse("");
        softly.assertThat(example).as("%s in examples.properties", name).containsIgnoringCase(name);
        softly
            .assertThatCode(() -> assertThat(ValueText.textRows(session, example)).isNotEmpty())
            .as(example)
            .doesNotThrowAnyException();
      }
      softly.assertAll();
    }
  }

  /** The launchers run it out of sight, so a fault in it would show only as a slow start. */
  @Test
  void theWarmUpRuns() throws IOException {
    assertThat(CommandRun.output(Files.readString(Path.of("src/main/sql/warm-up.sql"))))
        .contains("p99", "█");
  }
}

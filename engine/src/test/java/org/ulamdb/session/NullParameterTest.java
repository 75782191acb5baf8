package org.ulamdb.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/** The cases in which a NULL among the data must bring no warning. The others are in a script. */
class NullParameterTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT expected_sum(Normal(m, s)) FROM risks WHERE s IS NOT NULL",
        "SELECT expected_sum(x) FROM (SELECT name, Normal(m, s) AS x FROM risks) WHERE name = 'roof'",
        "SELECT expected_sum(IF(s IS NULL, 0, Normal(m, s))) FROM risks",
        "SELECT expected_sum(Normal(m, s)) FILTER (WHERE s > 0) FROM risks",
        "SELECT expected_sum(Normal(m, COALESCE(s, 1)) + s * 0) FROM risks",
        "SELECT expected_sum(m) FROM (SELECT m, Normal(m, s) AS unused FROM risks) WHERE m < 150"
      })
  void aVariableThatIsNotNeededBringsNone(String query) {
    try (TestDatabase database = new TestDatabase()) {
      database.run(
          "CREATE TABLE risks AS SELECT * FROM (VALUES ('roof', 100, 5), ('piles', 200, NULL)) t(name, m, s)");
      Answer answer = database.run(query);
      assertThat(answer.rows()).containsExactly(List.of(100.0));
      assertThat(answer.warnings()).isEmpty();
    }
  }
}

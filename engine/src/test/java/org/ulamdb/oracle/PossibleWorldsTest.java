package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Puts the chosen queries of cases.sql to the oracle, over the tables of definitions.sql. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PossibleWorldsTest {
  private static final Path FOLDER = GeneratedQueriesTest.TABLES.getParent();

  private PossibleWorlds oracle;

  @BeforeAll
  void writeOutWorlds() throws IOException {
    oracle = new PossibleWorlds(Files.readString(FOLDER.resolve("definitions.sql")), 12);
  }

  @AfterAll
  void close() {
    oracle.close();
  }

  static Stream<String> cases() throws IOException {
    String text = Files.readString(FOLDER.resolve("cases.sql"));
    return Arrays.stream(text.strip().split(";")).map(String::strip);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void queryMeansWhatItMeansInEachWorld(String text) {
    String[] queries = text.split("-- means", 2);
    assertThat(queries.length == 1 ? oracle.check(text) : oracle.check(queries[0], queries[1]))
        .as("the worlds with rows")
        .isPositive();
  }

  @Test
  void oracleNoticesDifferences() {
    String query = "SELECT id, z FROM noise";
    for (String other :
        new String[] {
          "SELECT id, z + 1e-7 FROM noise",
          "SELECT id, z FROM world1.noise",
          query + " WHERE id > 1",
          query + " UNION ALL " + query
        }) {
      assertThatThrownBy(() -> oracle.check(query, other)).isInstanceOf(AssertionError.class);
    }
  }
}

package org.ulamdb.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A script that states something false must fail, or all scripts pass for nothing. */
class DirectivesTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          SELECT 1; => 2: The result set has no expectation
          SELECT 1; -- row: 2 => 2: Expected
          SELECT 1; -- row: '1' => Expected
          SELECT 1, 2; -- row: 1 => Expected
          SELECT NULL; -- row: 0 ± 1 => Expected
          SELECT 1.000000001e0; -- row: 1 => Expected
          SELECT 106; -- row: 100 ± 5% => Expected
          SELECT 3; -- row: 1 .. 2 => Expected
          SELECT 1 AS a; -- row: b = 1 => Expected
          VALUES (1), (1); -- row: 1 => Expected 1 rows
          SELECT 1; -- rows: 0 => Expected
          SELECT 1 AS a; -- columns: a VARCHAR => Expected
          CREATE TABLE t (a INTEGER); -- rows: 0 => Expected a result set
          CREATE TABLE t (a INTEGER); -- warning: a => Expected
          SELECT 1; -- error: a => Expected
          SELECT missing; -- error: something else => Expected
          SELECT missing; -- row: 1 => Unexpected
          SELECT 1; -- rwo: 1 => 2: Malformed
          SELECT 1; -- row: one => Malformed
          SELECT 1 -- row: 1 => Malformed
          """)
  void falseStatementFails(String text, String message, @TempDir Path folder) {
    assertThatThrownBy(() -> new Script("a.sql", "\n" + text, folder).run())
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("a.sql:2: ")
        .hasMessageContaining(message);
  }
}

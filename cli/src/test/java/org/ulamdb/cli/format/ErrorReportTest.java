package org.ulamdb.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Position;

class ErrorReportTest {
  private static List<String> report(String line, int column, String file) {
    UlamException error = UlamException.invalidStatement("No.").at(new Position(3, column, line));
    return ErrorReport.of(error, file).lines().toList();
  }

  @Test
  void namesThePlaceAndPointsAtIt() {
    assertThat(report("SELECT x\r", 8, "a.sql"))
        .containsExactly("Error at line 3, column 8 of a.sql: No.", "  SELECT x", "         ^");
  }

  @Test
  void theCaretAllowsForTabsAndWideCharacters() {
    assertThat(report("\t'東𠀀' x", 7, null))
        .containsExactly("Error at line 3, column 7: No.", "      '東𠀀' x", " ".repeat(13) + "^");
  }

  @Test
  void theCaretMayStandAfterTheLine() {
    assertThat(report("SELECT", 7, null)).endsWith("  SELECT", "        ^");
    assertThat(report("", 1, null)).endsWith("  ^");
  }

  @Test
  void aLongLineIsCutAroundThePlace() {
    List<String> lines = report("a".repeat(5000) + "X" + "b".repeat(5000), 5001, null);
    assertThat(lines.get(1)).startsWith("  ...a").endsWith("b...").hasSizeLessThan(120);
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf('X'));
  }

  @Test
  void otherFailuresTakeOneLine() {
    assertThat(ErrorReport.of(UlamException.invalidData("Bad."), null)).isEqualTo("Error: Bad.");
    assertThat(ErrorReport.of(new IllegalStateException("odd"), null))
        .hasLineCount(1)
        .contains("odd");
    assertThat(ErrorReport.of(new OutOfMemoryError(), null)).contains("-Xmx");
  }
}

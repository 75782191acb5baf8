package org.ulamdb.files.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookWritingTest extends WorkbookFixture {
  private String written(String query, String options) {
    database.run("COPY (%s) TO %s %s".formatted(query, path("out.xlsx"), options));
    return path("out.xlsx");
  }

  private String sheetXml() throws IOException {
    try (ZipFile zip = new ZipFile(folder.resolve("out.xlsx").toFile())) {
      return new String(
          zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")).readAllBytes(), UTF_8);
    }
  }

  @Test
  void valuesComeBackWithTheirTypes() {
    String query =
        "SELECT i, i / 7 AS x, i % 2 = 0 AS even, DATE '2024-01-31' + i::INTEGER AS d, TIME '09:05:01' AS t,"
            + " TIMESTAMP '2024-01-31 14:30:05.25' AS ts, NULLIF('r' || i, 'r2') AS s"
            + " FROM generate_series(1, 2001) g(i) ORDER BY i DESC";
    String book = written(query, "");
    assertThat(columns(book)).isEqualTo(columns("(" + query + ")"));
    assertThat(database.rows("SELECT * FROM " + book)).isEqualTo(database.rows(query));
  }

  @Test
  void textIsNeverAFormulaOrANumber() throws IOException {
    String query =
        "SELECT * FROM (VALUES ('=1+1'), ('007'), ('12'), (' a '), ('<b> & _x0041_'), ('a' || chr(1) || chr(13)), ('#N/A')) t(\"=A1\")";
    String book = read(written(query, ""), "exact_text => true");
    assertThat(rows(book)).isEqualTo(rows("(" + query + ")"));
    assertThat(columns(book)).isEqualTo("=A1 VARCHAR");
    assertThat(sheetXml()).doesNotContain("<f>", "<v>").contains("xml:space=\"preserve\"> a <");
  }

  @Test
  void whatACellCannotHoldIsText() throws IOException {
    String book =
        written(
            "SELECT 9007199254740993 AS id, 'NaN'::DOUBLE AS x, DATE '1815-06-18' AS d, 12.50 AS price",
            "");
    assertThat(sheetXml())
        .contains("<t>9007199254740993</t>", "<t>NaN</t>", "<t>1815-06-18</t>", "<v>12.50</v>");
    assertThat(rows(book)).isEqualTo("9007199254740993|NaN|1815-06-18|12.5");
  }

  @Test
  void aFailureLeavesTheOldWorkbook() {
    String book = written("SELECT 1 AS a", "(SHEET 'Results')");
    assertThat(database.error("COPY (SELECT lpad('x', 40000, 'x') AS note) TO " + book))
        .hasMessageContainingAll("32767 characters", "note");
    assertThat(database.error("COPY (SELECT 2 AS a) TO " + book + " (SHEET 'More')"))
        .hasMessageContaining("would lose what its sheets 'Results' hold");
    assertThat(database.error("COPY (SELECT 2 AS a) TO " + book + " (SHEET 'a/b')"))
        .hasMessageContaining("sheet's name");
    assertThat(rows(read(book, "sheet => 'Results'"))).isEqualTo("1");
    assertThat(rows(written("SELECT 3 AS a", "(SHEET 'Results', HEADER false)"))).isEqualTo("3");
    assertThat(columns(written("SELECT 1 AS a, 2 AS b WHERE false", ""))).startsWith("a ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.html", "a.XLS", "a.xlsm", "a.pdf", "a.xml", "a.csv.zst", "a.xlsx.gz"})
  void anotherFormatsEndingIsRefused(String name) {
    assertThat(database.error("COPY (SELECT 1) TO " + path(name)))
        .hasMessageContaining("cannot be written");
    assertThat(folder).isEmptyDirectory();
  }
}

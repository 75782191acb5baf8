package org.ulamdb.files.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookReadingTest extends WorkbookFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          45322               | dd/mm/yy                       | DATE      | 2024-01-31
          45322               | [$-407]mmm\\ yyyy;@            | DATE      | 2024-01-31
          45322.75            | yyyy-mm-dd                     | TIMESTAMP | 2024-01-31T18:00
          45322.9999999999    | d/m/yy h:mm AM/PM              | TIMESTAMP | 2024-02-01T00:00
          0.5                 | hh:mm                          | TIME      | 12:00
          0.000011574         | mm:ss.0                        | TIME      | 00:00:01
          45322               | 0.00 USD                       | BIGINT    | 45322
          1.5                 | [h]:mm                         | DOUBLE    | 1.5
          0.415               | 0%                             | DOUBLE    | 0.415
          45322               | 0 "days"                       | BIGINT    | 45322
          1.234               | [Red][$€-407]0.00_m;0.00\\ \\h | DOUBLE    | 1.234
          0.10000000000000001 | General                        | DOUBLE    | 0.1
          1.5E-20             | 0.00E+00                       | DOUBLE    | 1.5E-20
          1234567890123456    | 0                              | DOUBLE    | 1.234567890123456E15
          """)
  void aFormatSaysOnlyWhetherANumberIsADate(
      String number, String format, String type, String value) {
    String book = book(row("x"), row(formatted(number, format)));
    assertThat(columns(book)).isEqualTo("x " + type);
    assertThat(rows(book)).isEqualTo(value);
  }

  @Test
  void datesMayCountFrom1904() {
    String sheet = sheet(row("day"), row(formatted(43860, "yyyy-mm-dd")));
    assertThat(rows(file("mac.xlsx", workbook("date1904='1'", "name='A'", sheet))))
        .isEqualTo("2024-01-31");
  }

  @Test
  void theTableIsFoundBelowATitleAndBesideEmptyColumns() {
    String book =
        book(
            row("Risks", null, null, null, null, "Draft"),
            row(),
            row(null, null, "name", "cost"),
            row(null, null, " Steel ", 30),
            row(),
            row(null, null, "Two_x000D_\nlines", null));
    assertThat(columns(book)).isEqualTo("name VARCHAR, cost BIGINT");
    assertThat(rows(book)).isEqualTo("Steel|30 / Two\nlines|null");
    assertThat(warnings(book)).singleElement().asString().contains("row 3", "Risks", "skip => 2");
    assertThat(warnings(read(book, "range => 'C3:D'"))).isEmpty();
    assertThat(rows(read(book, "range => '$d$4:d4'"))).isEqualTo("30");
    assertThat(rows(read(book, "skip => 2, keep_blank_rows => true")))
        .startsWith("Steel|30 / null|null /");
    assertThat(error(read(book, "range => 'D4:C3'"))).contains("top left");
    assertThat(error(read(book, "range => 'H1:I9'"))).contains("'Data'", "no values");
  }

  @Test
  void oneColumnMayHaveATitleToo() {
    assertThat(rows(book(row("Losses of 2024"), row(), row("loss"), row(1.5), row(2))))
        .isEqualTo("1.5 / 2.0");
    assertThat(rows(book(row("city"), row("Rome"), row(), row("Oslo")))).isEqualTo("Rome / Oslo");
  }

  @Test
  void totalsAreNotData() {
    String book = book(row("k", "v"), row("a", 1), row("b", 2), row("Total", formula("n", "3")));
    assertThat(error(book)).contains("Row 4", "footer => 1");
    assertThat(rows(read(book, "footer => 1"))).isEqualTo("a|1 / b|2");
  }

  @Test
  void aValueBesideTheTableIsNotLost() {
    List<List<Object>> rows = new ArrayList<>(List.of(row("a", "b")));
    rows.addAll(Collections.nCopies(300, row(1, 2)));
    rows.add(row(1, 2, null, 7));
    String book = book(rows.toArray(List<?>[]::new));
    assertThat(error(book)).contains("Cell D302", "range => 'A:B'");
    assertThat(database.value("SELECT COUNT(*) FROM " + read(book, "range => 'A:B'")))
        .isEqualTo(301L);
  }

  @Test
  void formulasGiveTheirSavedValues() {
    assertThat(
            rows(
                book(
                    row("n", "t", "b"),
                    row(formula("n", "2.5"), formula("str", "x"), formula("b", "1")),
                    row(formula("str", ""), "y", formula("b", "0")))))
        .isEqualTo("2.5|x|true / null|y|false");
    assertThat(error(book(row("a", "b"), row(1, formula("n", "")))))
        .contains("Cell B2", "without a saved value");
  }

  @Test
  void manyArrayFormulasGiveTheirSavedValues() {
    List<List<Object>> rows = new ArrayList<>(List.of(row("note", "n")));
    for (int i = 2; i <= 201; i++) {
      rows.add(
          row(
              "&lt;f t=\"array\"",
              new Raw("", "<f t=\"array\" ref=\"B%s\">A1</f><v>2</v>".formatted(i))));
    }
    assertThat(
            rows(
                "(SELECT note, SUM(n) FROM "
                    + book(rows.toArray(List<?>[]::new))
                    + " GROUP BY note)"))
        .isEqualTo("<f t=\"array\"|400");
  }

  @Test
  void anErrorCellIsNamed() {
    String book =
        book(
            row("a", "b"),
            row(1, 2),
            row(3, formula("e", "#DIV/0!")),
            row(new Raw("t='e'", "<v>#N/A</v>"), 6));
    assertThat(error(book)).contains("Cell B3", "#DIV/0!", "ignore_errors");
    assertThat(error(read(book, "nullstr => '#DIV/0!'"))).contains("Cell A4", "#N/A");
    assertThat(rows(read(book, "ignore_errors => true"))).isEqualTo("1|2 / 3|null / null|6");
    assertThat(rows(read(book, "range => 'A1:B2'"))).isEqualTo("1|2");
  }

  @Test
  void textStaysTextUnlessItIsSaidToBeNumbers() {
    String book = book(row("item", "cost"), row("1.1", 1.234), row("1.10", 2));
    assertThat(rows(book)).isEqualTo("1.1|1.234 / 1.10|2.0");
    assertThat(warnings(book)).singleElement().asString().contains("cell A2", "decimal_separator");
    assertThat(warnings(read(book, "text_columns => 'item'"))).isEmpty();
  }

  @Test
  void textAmongNumbersDoesNotChangeThem() {
    String book = book(row("cost"), row(1.234), row("12,5"));
    assertThat(columns(book)).isEqualTo("cost VARCHAR");
    assertThat(warnings(book)).singleElement().asString().contains("'12,5'", "cell A3");
    assertThat(rows(read(book, "decimal_separator => ','"))).isEqualTo("1.234 / 12.5");
    assertThat(rows(book(row("cost"), row(1.234), row(" 12 ")))).isEqualTo("1.234 / 12.0");
  }

  @Test
  void aDecimalTakesWhatTheSpreadsheetShows() {
    database.run("CREATE OR REPLACE TABLE t(cost DECIMAL(8, 2), code VARCHAR)");
    database.run("COPY t FROM " + book(row("code", "cost"), row("007", 0.1 + 0.2)));
    assertThat(rows("t")).isEqualTo("0.30|007");
    assertThat(database.error("COPY t FROM " + book(row("code", "cost"), row("a", 0.305))))
        .hasMessageContainingAll("cell B2", "exactly");
  }

  @Test
  void aDoubtAboutTheSheetNamesTheSheets() {
    String notes = sheet(row("See the next sheet"));
    String table = sheet(row("a", "b"), row(1, 2));
    String other = sheet(row("c"), row(3), row(4));
    String clear =
        file(
            "clear.xlsx",
            workbook(
                "",
                "name='Notes'",
                notes,
                "name='Old' state='hidden'",
                other,
                "name='Risks'",
                table));
    assertThat(rows(clear)).isEqualTo("1|2");
    assertThat(warnings(clear)).singleElement().asString().contains("'Risks'", "'Notes'");
    assertThat(rows(read(clear, "sheet => 'old'"))).isEqualTo("3 / 4");
    assertThat(error(read(clear, "sheet => 'Riks'"))).contains("Did you mean Risks?", "'Notes'");
    assertThat(error(file("two.xlsx", workbook("", "name='A'", table, "name='B'", other))))
        .contains("'A', 'B'", "sheet => 'A'");
  }

  @Test
  void whatIsNoWorkbookIsRefused() {
    byte[] whole = workbook("", "name='A'", sheet(row("a"), row(1)));
    assertThat(error(file("cut.xlsx", Arrays.copyOf(whole, whole.length / 2)))).contains("damaged");
    assertThat(error(file("other.xlsx", zip(Map.of("a.txt", "a"))))).contains("no ordinary");
    assertThat(error(file("bad.xlsx", workbook("", "name='A'", "<sheetData><row><c>"))))
        .contains("damaged");
    assertThat(error(file("empty.xlsx", ""))).contains("is empty");
    assertThat(error(file("text.xlsx", "a,b\n1,2\n"))).contains("read_csv");
    assertThat(error(file("old.xlsx", HexFormat.of().parseHex("d0cf11e0a1b1"))))
        .contains("password");
  }

  @Test
  void theUnpackedSizeIsBoundedWhateverTheArchiveSays() {
    byte[] bytes = workbook("", "name='A'", sheet(row("a"), row(1)));
    ByteBuffer archive = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    // The first entry of the central directory states its unpacked size at this offset.
    int size = new String(bytes, ISO_8859_1).indexOf("PK\1\2") + 24;
    archive.putInt(size, 2_000_000_001);
    assertThat(error(file("huge.xlsx", bytes))).contains("more than 2 GB");
    archive.putInt(size, 10);
    assertThat(error(file("understated.xlsx", bytes))).contains("damaged");
  }
}

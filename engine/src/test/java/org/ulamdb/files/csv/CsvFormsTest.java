package org.ulamdb.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.files.FileFixture;

/** One table, saved in many ways, and files whose rows are bad. */
class CsvFormsTest extends FileFixture {
  private static final String MARK = Character.toString(0xfeff);
  private static final String CLEAN =
      """
      city,day,amount
      Köln,2024-01-31,1234.5
      Zürich €,2024-02-01,20.25
      Nîmes,2024-02-13,7.0
      """;
  private static final String EUROPEAN =
      "city;day;amount\r\nKöln;31.01.2024;1.234,50\r\nZürich €;01.02.2024;20,25\r\nNîmes;13.02.2024;7,00\r\n";

  /** More rows than the first look at a file takes in. */
  private static final String MANY = "id,name\n" + "1,a\n".repeat(5000);

  private static Named<byte[]> form(String name, String text) {
    return named(name, text.getBytes(UTF_8));
  }

  private static Named<byte[]> encoded(String encoding, String text) {
    return named(encoding, text.getBytes(Charset.forName(encoding)));
  }

  static Stream<Named<byte[]>> forms() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(UTF_8));
    }
    return Stream.of(
        form("clean", CLEAN),
        form("byte-order mark", MARK + CLEAN),
        form("mark and quotes", MARK + CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        encoded("UTF-16LE", MARK + CLEAN),
        encoded("UTF-16BE", MARK + CLEAN.replace(',', '\t')),
        encoded("UTF-32LE", MARK + CLEAN),
        encoded("windows-1252", EUROPEAN),
        named("gzip", packed.toByteArray()),
        form("CRLF", CLEAN.replace("\n", "\r\n")),
        form("CR", CLEAN.replace("\n", "\r")),
        form("mixed line ends", CLEAN.replace("5\n", "5\r\n")),
        form("no last line end", CLEAN.strip()),
        form("bars", CLEAN.replace(',', '|')),
        form("sep line", "sep=;\r\n" + EUROPEAN),
        form("padded title", "Sales report,,\n,,\n" + CLEAN + ",,\n\n"),
        form("groups of columns", "Where,,How much\n" + CLEAN),
        form("bare title", "Sales, by city\n\n" + CLEAN),
        form("details", "Report;Sales\nMade;2024-03-01\n\n" + EUROPEAN),
        form("remarks", "# made by a program\n# units: EUR\n" + CLEAN),
        form("blank rows", "\n" + CLEAN.replace("5\n", "5\n\n  \n,,\n")),
        form("only a row of separators", CLEAN + ",,\n"),
        form("trailing separators", CLEAN.replace("\n", ",\n")),
        form("trailing separators below the header", CLEAN.replaceAll("(\\d)\n", "$1,\n")),
        form("spaces", CLEAN.replace(",", " , ")),
        form("spaces before quotes", CLEAN.replaceAll("(?m)^[^,\n]+", "  \"$0\"")),
        form("split accents", Normalizer.normalize(CLEAN, Normalizer.Form.NFD)));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void givesTheSameTableAndTheSameDraws(byte[] content) {
    String file = file("t.csv", content);
    assertThat(columns(file)).isEqualTo("city VARCHAR, day DATE, amount DOUBLE");
    assertThat(rows(file))
        .isEqualTo("Köln|2024-01-31|1234.5 / Zürich €|2024-02-01|20.25 / Nîmes|2024-02-13|7.0");
    String draws =
        "SELECT city, Normal(0, 1) AS x FROM %s WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS";
    assertThat(database.rows(draws.formatted(file)))
        .isEqualTo(database.rows(draws.formatted(file("clean.csv", CLEAN))));
  }

  @Test
  void saysWhatItAssumed() {
    assertThat(warnings(csv(CLEAN))).isEmpty();
    assertThat(warnings(csv("Sales,,\n\n" + CLEAN)))
        .singleElement()
        .asString()
        .contains("line 3", "skip => 2");
    assertThat(warnings(csv("Sales,,\n\n" + CLEAN, "skip => 2"))).isEmpty();
  }

  @Test
  void reportsABadRowWithItsLine() {
    assertThat(error(csv("a,b\n1,\"x\ny\"\n\n2,3,4\n")))
        .contains("Line 5 of", "t.csv has 3 values");
    assertThat(error(csv("Title\n\na,b\n1,2\n3\n4,5\n")))
        .contains("Line 5", "null_padding => true");
    assertThat(error(csv(MANY + "2\n" + "1,a\n"))).startsWith("Line 5002 ");
    assertThat(error(csv("a,b\n1,2\n3,\"open\n4,5\n"))).contains("Line 3", "quote");
    assertThat(error(csv("a,b\n1,\"x\"y\n"))).contains("Line 2", "quote");
    assertThat(error(csv(MANY + "2,\"open\n3,\"b\"\n"))).contains("Line 5002", "quote");
  }

  @Test
  void neverSkipsRowsOrFallsBackToOneColumn() {
    assertThat(error(csv("a,b\n1,2\n3,4,5\n6,7,8\n9,10,11\n"))).startsWith("Line 3 ");
    assertThat(error(csv("a,b\nx,y,z\nu,v,w\n"))).startsWith("Line 2 ");
    assertThat(error(csv("a;b\n1\n2\n3\n"))).startsWith("Line 2 ");
    assertThat(rows(csv("tag,n\n#one,1\n#two,2\n"))).isEqualTo("#one|1 / #two|2");
    assertThat(error(csv("tag,n\n# remark\nx,1\n"))).startsWith("Line 2 ");
    assertThat(rows(csv("tag,n\n# remark\nx,1\n", "comment => '#'"))).isEqualTo("x|1");
  }

  @Test
  void keepsEmptyCellsBesideQuotesAndTabs() {
    assertThat(rows(csv("Title\n\na\tb\tc\n\t\"x\"\t\n1\t\t\"y\"\n")))
        .isEqualTo("null|x|null / 1|null|y");
    assertThat(rows(csv("a\tb\n\"x\t5\" pipe\n", "quote => ''"))).isEqualTo("\"x|5\" pipe");
    assertThat(rows(csv("a,b\n1\n", "null_padding => true"))).isEqualTo("1|null");
    assertThat(rows(csv("a,b\n1, x \n", "exact_text => true"))).isEqualTo("1| x ");
  }

  @Test
  void readsAValueOfSeveralMegabytes() {
    String source = csv("a,b\n1," + "x".repeat(3_000_000) + "\n");
    assertThat(database.value("SELECT length(b) FROM " + source)).hasToString("3000000");
  }

  @Test
  void asksAboutARowOfTotals() {
    String text = "city,n\nOslo,1\nRome,2\nTotal,3\n";
    assertThat(error(csv(text))).contains("Line 4", "footer => 1");
    assertThat(rows(csv(text, "footer => 1"))).isEqualTo("Oslo|1 / Rome|2");
    assertThat(rows(csv(text, "footer => 0"))).endsWith("Total|3");
    assertThat(rows(csv("firm,n\nTotal,1\nShell,2\nTotal,3\n"))).endsWith("Total|3");
  }

  @Test
  void tellsAHeaderFromData() {
    assertThat(columns(csv("x,1\ny,2\n"))).isEqualTo("column0 VARCHAR, column1 BIGINT");
    assertThat(columns(csv(",a,A\n0,1,2\n"))).isEqualTo("column0 BIGINT, a BIGINT, A_1 BIGINT");
    assertThat(rows(csv("a,,c\nx,1,2\ny,3,4\n"))).isEqualTo("x|1|2 / y|3|4");
    assertThat(columns(csv("a,b\n"))).isEqualTo("a VARCHAR, b VARCHAR");
    assertThat(error(csv("land,2023,2024\nx,1,2\n"))).contains("Line 1", "header => true");
    assertThat(error(csv("Title,,\n,,\nland,2023,2024\nx,1,2\n"))).contains("Line 3");
    assertThat(columns(csv("Title,\na,b\nx,y\n"))).isEqualTo("a VARCHAR, b VARCHAR");
    assertThat(error(csv("1,n/a\n2,5\n3,6\n"))).contains("Line 1", "header => false");
    assertThat(error(csv(""))).contains("no rows");
  }

  @Test
  void readsOneColumn() {
    assertThat(rows(csv("amount\n1,5\n2,25\n"))).isEqualTo("1.5 / 2.25");
    assertThat(rows(csv("note\na\nb;c\nd\n"))).isEqualTo("a / b;c / d");
    assertThat(warnings(csv("n\n1\n\n2\n"))).singleElement().asString().contains("line 3");
    assertThat(rows(csv("n\n1\n\n2\n", "keep_blank_rows => true"))).isEqualTo("1 / null / 2");
  }

  @Test
  void anUntidyFileLeavesTheTransactionOpen() {
    String source = csv(MANY + "  \n");
    database.run("BEGIN; CREATE TABLE kept AS SELECT * FROM " + source + "; COMMIT");
    assertThat(database.value("SELECT count(*) FROM kept")).isEqualTo(5000L);
  }
}

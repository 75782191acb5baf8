package org.ulamdb.files.typing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.files.FileFixture;

/** How text becomes numbers and dates. */
class TypeInferenceTest extends FileFixture {
  /** A file with semicolons, whose column v has the values that " & " separates. */
  private String column(String values, String... options) {
    return "(SELECT v FROM %s)"
        .formatted(csv("k;v\nx;" + values.replace(" & ", "\nx;") + "\n", options));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1 & -2 & +3                              | BIGINT        | 1 / -2 / 3
          007 & 12                                 | VARCHAR       | 007 / 12
          +4930123456 & +4940123456                | VARCHAR       | +4930123456 / +4940123456
          1_000 & 0x1F                             | VARCHAR       | 1_000 / 0x1F
          9007199254740993                         | BIGINT        | 9007199254740993
          1 & 9999999999999999999                  | DECIMAL(38,0) | 1 / 9999999999999999999
          9007199254740993 & 1.5                   | VARCHAR       | 9007199254740993 / 1.5
          1e3 & NaN & -inf                         | DOUBLE        | 1000.0 / NaN / -Infinity
          1.234 & 0.5                              | DOUBLE        | 1.234 / 0.5
          1,234 & 0,5                              | DOUBLE        | 1.234 / 0.5
          1.234 & 1.234.567                        | BIGINT        | 1234 / 1234567
          1,234 & 12,34,567.5                      | DOUBLE        | 1234.0 / 1234567.5
          1 234,5 & 1'000                          | DOUBLE        | 1234.5 / 1000.0
          (1.5) & 2.5- & −3.5                      | DOUBLE        | -1.5 / -2.5 / -3.5
          $1,234.50 & -$2 & ($3) & $(4) & $-5      | DOUBLE        | 1234.5 / -2.0 / -3.0 / -4.0 / -5.0
          1,5 € & -2 €                             | DOUBLE        | 1.5 / -2.0
          - 1.234,50 € & (2,00) € & € 12,- & –3 €  | DOUBLE        | -1234.5 / -2.0 / 12.0 / -3.0
          $1.50 & $- & $ - & $   –                 | DOUBLE        | 1.5 / 0.0 / 0.0 / 0.0
          1,50 € & -   € & € - & -€                | DOUBLE        | 1.5 / 0.0 / 0.0 / 0.0
          £- & £5                                  | BIGINT        | 0 / 5
          1.5 &  -    & 2                          | DOUBLE        | 1.5 / 0.0 / 2.0
          1.5 & - & 2                              | VARCHAR       | 1.5 / - / 2
          $1,200 & $300                            | BIGINT        | 1200 / 300
          £1,234 & (£5,678)                        | BIGINT        | 1234 / -5678
          1.200 € & 300 €                          | BIGINT        | 1200 / 300
          €1,200 & €300                            | BIGINT        | 1200 / 300
          ₹12,34,567 & +₹5                         | BIGINT        | 1234567 / 5
          41.5% & -2.5% & (1.1%) & +3% & 0         | DOUBLE        | 0.415 / -0.025 / -0.011 / 0.03 / 0.0
          12,5 % & %7 & 1.200,0 %                  | DOUBLE        | 0.125 / 0.07 / 12.0
          2.5‰ & 1 ‰                               | DOUBLE        | 0.0025 / 0.001
          12% & 15                                 | VARCHAR       | 12% / 15
          1,200.00 & 300.50 CR & $5CR              | DOUBLE        | 1200.0 / -300.5 / -5.0
          100.00 DR & 30.00 Cr & 0.00 & CR 1.25    | DOUBLE        | 100.0 / -30.0 / 0.0 / -1.25
          1.200,00 & 50,00 DR                      | DOUBLE        | 1200.0 / -50.0
          10 & 20 DR & 5 CR                        | DOUBLE        | 10.0 / 20.0 / -5.0
          CR 1001 & CR1002                         | VARCHAR       | CR 1001 / CR1002
          ₹5.2 Cr & ₹7 Cr                          | VARCHAR       | ₹5.2 Cr / ₹7 Cr
          -5 CR & 2 DR                             | VARCHAR       | -5 CR / 2 DR
          $1 & €2                                  | VARCHAR       | $1 / €2
          1.5 & 2,5                                | VARCHAR       | 1.5 / 2,5
          TRUE & false                             | BOOLEAN       | true / false
          01/02/2024 & 31/01/2024                  | DATE          | 2024-02-01 / 2024-01-31
          1/2/2024 & 1/31/2024                     | DATE          | 2024-01-02 / 2024-01-31
          01/01/2023 & 01/01/2024                  | DATE          | 2023-01-01 / 2024-01-01
          01.02.2024                               | DATE          | 2024-02-01
          2024/02/01                               | DATE          | 2024-02-01
          1 Feb 2024 & 2 March 2024                | DATE          | 2024-02-01 / 2024-03-02
          Feb 1, 2024                              | DATE          | 2024-02-01
          1/31/2024 2:30 PM & 2/1/2024             | TIMESTAMP     | 2024-01-31T14:30 / 2024-02-01T00:00
          31.01.2024 14:30:05.5                    | TIMESTAMP     | 2024-01-31T14:30:05.500
          2024-01-31T14:30 & 2024-01-31 14:30+02:00| TIMESTAMP     | 2024-01-31T14:30 / 2024-01-31T12:30
          14:30 & 9:05:01                          | TIME          | 14:30 / 09:05:01
          """)
  void reads(String values, String type, String expected) {
    assertThat(columns(column(values))).isEqualTo("v " + type);
    assertThat(rows(column(values))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          5 & 1.234               | decimal_separator => ',' | 5 / 1234
          5 & 1.234               | decimal_separator => '.' | 5.0 / 1.234
          5 & 1,234               | decimal_separator => ',' | 5.0 / 1.234
          $3 & $3.459             | decimal_separator => '.' | 3.0 / 3.459
          2 € & 1,659 €           | decimal_separator => ',' | 2.0 / 1.659
          5% & 2,125%             | decimal_separator => ',' | 0.05 / 0.02125
          1/1/2024 & 01/02/2024   | dateformat => '%d/%m/%Y' | 2024-01-01 / 2024-02-01
          1/1/2024 & 1/2/2024 9:30| dateformat => '%m/%d/%Y' | 2024-01-01T00:00 / 2024-01-02T09:30
          1/1/24 & 1/31/24        | dateformat => '%m/%d/%y' | 2024-01-01 / 2024-01-31
          """)
  void namesTheOptionThatSettlesADoubt(String values, String option, String expected) {
    assertThat(error(column(values))).contains("column v", "line 3", option);
    assertThat(rows(column(values, option))).isEqualTo(expected);
  }

  @Test
  void otherColumnsAndTheDelimiterSettleADoubt() {
    assertThat(rows(csv("a;b\n1.234;0,5\n"))).isEqualTo("1234|0.5");
    assertThat(rows(csv("a,b\n01/02/2024,01/31/2024\n"))).isEqualTo("2024-01-02|2024-01-31");
    assertThat(rows(csv("a,b\nx,1.234\n"))).isEqualTo("x|1.234");
    assertThat(error(csv("a,b\nx,\"1,234\"\n"))).contains("decimal_separator");
    assertThat(rows(csv("a,b\nx,2.125%\n"))).isEqualTo("x|0.02125");
    assertThat(error(csv("a,b\nx,\"2,125%\"\n"))).contains("decimal_separator");
    assertThat(rows(csv("a,b\nx,\"€1,234\"\n"))).isEqualTo("x|1234");
    assertThat(rows(csv("a;b\n$1,200;0,5\n"))).isEqualTo("1.2|0.5");
  }

  @Test
  void readsALedgerAsASpreadsheetSavesIt() {
    String ledger =
        csv(
            """
            line,amount,margin
            Fees, $-   ,0.0%
            Sales," $12,400.50 ",41.5%
            Returns, $(310.25),-2.5%
            Other, $95.00 ,100.0%
            """);
    assertThat(
            rows(
                "(SELECT SUM(amount), COUNT(amount), MAX(margin), MIN(margin) FROM "
                    + ledger
                    + ")"))
        .isEqualTo("12185.25|4|1.0|-0.025");
    assertThat(warnings(ledger)).isEmpty();
    assertThat(rows(csv("a, $-   ,5 CR\nb, $2 ,1\n"))).isEqualTo("a|0|-5.0 / b|2|1.0");
    assertThat(rows(column("1 &  -    & 2", "nullstr => '-'"))).isEqualTo("1 / null / 2");
  }

  @Test
  void saysWhichSignADebitGot() {
    assertThat(warnings(column("5 DR & 2 CR")))
        .singleElement()
        .asString()
        .contains("DR were read as positive");
    assertThat(warnings(column("5 DR & 2")))
        .singleElement()
        .asString()
        .contains("DR were read as negative");
    assertThat(warnings(column("5 & 2 CR"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1          | 1.5        | 1.0 / 1.5
          1          | 007        | 1 / 007
          1          | ' 2 '      | 1 / 2
          ''         | 2          | null / 2
          ''         | $1,200     | null / 1200
          0          | 5%         | 0.0 / 0.05
          1.5        | 2.5 CR     | 1.5 / -2.5
          1.5        | ' -   '    | 1.5 / 0.0
          1.234      | 0,5        | 1234.0 / 0.5
          01/02/2024 | 01/31/2024 | 2024-01-02 / 2024-01-31
          """)
  void theLastRowOfALongFileCounts(String usual, String last, String expected) {
    String source = column((usual + " & ").repeat(3000) + last);
    assertThat(rows("(SELECT * FROM " + source + " OFFSET 2999)")).isEqualTo(expected);
  }

  @Test
  void warnsOfTheValueThatMakesAColumnText() {
    assertThat(warnings(column("1 & 2 & n/a")))
        .singleElement()
        .asString()
        .contains("'n/a' in column v, at line 4 of", "nullstr => 'n/a'");
    assertThat(rows(column("1 & 2 & n/a", "nullstr => 'n/a'"))).isEqualTo("1 / 2 / null");
    assertThat(warnings(column("1 & 2 & n/a", "text_columns => 'V'"))).isEmpty();
    assertThat(warnings(column("2024-02-28 & 2024-02-30")))
        .singleElement()
        .asString()
        .contains("line 3");
    assertThat(warnings(column("12% & 5"))).singleElement().asString().contains("unit");
    assertThat(warnings(csv("order_date\n45322\n")))
        .singleElement()
        .asString()
        .contains("spreadsheet");
    String json = file("t.json", "{\"v\": \"12.50\"}");
    assertThat(warnings(json)).singleElement().asString().contains("decimal_separator => '.'");
    assertThat(rows("read_json(" + json + ", decimal_separator => '.')")).isEqualTo("12.5");
    assertThat(warnings(column("10115 & 01067"))).isEmpty();
  }

  @Test
  void takesAnyDatePatternThatIsGiven() {
    assertThat(rows(csv("n,day\n5,20240131\n", "dateformat => '%Y%m%d'")))
        .isEqualTo("5|2024-01-31");
    assertThat(rows(column("1/2/24", "all_varchar => true"))).isEqualTo("1/2/24");
    assertThat(error(column("1/2/24", "dateformat => '%d/%m/%Y'"))).contains("two digits");
    assertThat(error(column("1/2/24", "dateformat => '%Q'"))).contains("%Q");
  }
}

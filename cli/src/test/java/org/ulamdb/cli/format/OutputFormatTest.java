package org.ulamdb.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.cli.result.PlotCollector;
import org.ulamdb.cli.result.SessionInputs;
import org.ulamdb.cli.script.ResultPrinter;
import org.ulamdb.session.StatementResult;

class OutputFormatTest {
  private static final List<ColumnSchema> NAME_AND_COST =
      List.of(
          new ColumnSchema("name", DataType.VARCHAR),
          new ColumnSchema("net_cost", DataType.DOUBLE));

  /** Prints values that are given row after row. */
  private static String print(OutputFormat format, List<ColumnSchema> fields, Object... values)
      throws IOException {
    StringWriter out = new StringWriter();
    ResultPrinter printer = new ResultPrinter(out, () -> TextGrid.UNLIMITED);
    printer.format = format;
    FakeResult result = new FakeResult(fields, values);
    printer.print(
        result,
        new CollectedResult(result, new PlotCollector(), new SessionInputs(Map.of(), Map.of())),
        () -> {});
    return out.toString();
  }

  private static List<String> tableCells(Object... values) throws IOException {
    String table =
        print(OutputFormat.TABLE, List.of(new ColumnSchema("x", DataType.DOUBLE)), values);
    return table.lines().skip(2).map(String::strip).toList();
  }

  @Test
  void aTableLinesUpNumbersAndWideText() throws IOException {
    assertThat(
            print(OutputFormat.TABLE, NAME_AND_COST, "東京都", 1234.5, "a\nb\033", null, null, -0.25))
        .isEqualTo(
            """
            name        net_cost
            ──────────  ────────
            東京都       1234.50
            a\\nb\\u001b      NULL
            NULL           -0.25
            """);
  }

  @Test
  void aTableRoundsWithoutMisleading() throws IOException {
    assertThat(tableCells(0.1 + 0.2, 3.0)).containsExactly("0.3", "3.0");
    assertThat(tableCells(3243622.0812)).containsExactly("3243622.08");
    assertThat(tableCells(0.99999999)).containsExactly("1.000000");
    assertThat(tableCells(Math.PI, 1e-9, 2e20, Double.NaN, Double.NEGATIVE_INFINITY))
        .containsExactly("3.14159", "1e-09", "2e+20", "NaN", "-Infinity");
    assertThat(tableCells(0.37267, 1e-5, 0.0)).containsExactly("0.37267", "0.00001", "0.00000");
    assertThat(tableCells(1345611.6884, 178.3612)).containsExactly("1345611.69", "178.36");
    assertThat(tableCells(1.25e-30)).containsExactly("1.25e-30");
    assertThat(Stream.of(0.0, 1e-5, 0.5, 0.99999, 1.0).map(NumberRounding::percent))
        .containsExactly("0.0%", "0.001%", "50.0%", "99.999%", "100.0%");
  }

  @Test
  void anEstimateEndsAtTheSecondDigitOfItsError() throws IOException {
    List<ColumnSchema> fields =
        Stream.of("mean", "ci_low", "ci_high", "p05")
            .map(name -> new ColumnSchema(name, DataType.DOUBLE))
            .toList();
    Object[] values = {
      1345611.688, 1331359.592, 1359863.784, 14.1234,
      178.361, 174.473, 182.249, 0.0,
      1.3456, 1331359.592, 1359863.784, null,
      2.5, null, null, 2.5
    };
    assertThat(print(OutputFormat.TABLE, fields, values))
        .isEqualTo(
            """
                    mean       ci_low      ci_high   p05
            ────────────  ───────────  ───────────  ────
            1,346,000     1,331,000    1,360,000    14.1
                  178.4         174.5        182.2   0
                    1.35  1,331,000    1,360,000    NULL
                    2.5          NULL         NULL   2.5
            """);
  }

  @Test
  void aThresholdIsRoundedToItsOwnError() throws IOException {
    List<ColumnSchema> fields =
        Stream.of("ci_low", "ci_high", "threshold", "threshold_stderr")
            .map(name -> new ColumnSchema(name, DataType.DOUBLE))
            .toList();
    Object[] values = {1.0, 2.0, 31680332.0, 257383.03, 1.0, 2.0, 1234567.5, 0.0};
    assertThat(print(OutputFormat.TABLE, fields, values))
        .contains("31,680,000", "260,000", "1,234,567.5");
  }

  @Test
  void aNarrowTableCutsTextButHidesNoNumber() {
    GridColumn text = GridColumn.ofText("name", List.of("東京".repeat(20)));
    GridColumn number = GridColumn.ofNumbers("n", List.of("1234567890"));
    assertThat(new TextGrid(List.of(text, number), 40).text()).endsWith("東…  1234567890\n");
    assertThat(new TextGrid(List.of(text, number, number, number), 36).text())
        .isEqualTo(
            """
            name                  n           n
            ───────────  ──────────  ──────────
            東京東京東…  1234567890  1234567890

            name                  n
            ───────────  ──────────
            東京東京東…  1234567890
            """);
  }

  @Test
  void aLongTableShowsBothEnds() throws IOException {
    assertThat(tableCells(LongStream.rangeClosed(1, 100).boxed().toArray())).hasSize(100);
    assertThat(tableCells(LongStream.rangeClosed(1, 1001).boxed().toArray()))
        .startsWith("1")
        .containsSequence("20", "⋮", "982")
        .endsWith("1001", "(1,001 rows, of which 40 are shown; the csv format prints them all)");
  }

  @Test
  void csvQuotesWhatNeedsItAndTellsNullFromEmpty() throws IOException {
    assertThat(
            print(
                OutputFormat.CSV,
                NAME_AND_COST,
                "a,\"b\"",
                1e10,
                "",
                null,
                null,
                0.1 + 0.2,
                "x\ny",
                1.0))
        .isEqualTo(
            """
            name,net_cost
            "a,""b\""",10000000000.0
            "",
            ,0.30000000000000004
            "x
            y",1.0
            """);
  }

  @Test
  void jsonIsOneLine() throws IOException {
    assertThat(print(OutputFormat.JSON, NAME_AND_COST, "é\"\\\n\1", Double.NaN, null, 1e-7))
        .isEqualTo(
            """
            [{"name":"é\\"\\\\\\n\\u0001","net_cost":"NaN"},{"name":null,"net_cost":1.0e-7}]
            """);
  }

  @Test
  void jsonWritesEveryType() throws IOException {
    Object[] values = {
      true,
      Long.MIN_VALUE,
      new BigDecimal("0.00000010"),
      LocalDate.of(2024, 2, 29),
      LocalTime.of(7, 5),
      LocalDateTime.of(2024, 2, 29, 7, 5, 0, 1000)
    };
    String json = print(OutputFormat.JSON, List.of(new ColumnSchema("v", DataType.NULL)), values);
    assertThat(json.replaceAll("\"v\":|[{}]", ""))
        .isEqualTo(
            """
            [true,-9223372036854775808,0.00000010,"2024-02-29","07:05:00","2024-02-29T07:05:00.000001"]
            """);
  }

  @Test
  void markdownShowsMarkupAsText() throws IOException {
    assertThat(print(OutputFormat.MARKDOWN, NAME_AND_COST, "a|*b*\r\n_<i>", 0.5, null, null))
        .isEqualTo(
            """
            | name | net_cost |
            | --- | ---: |
            | a\\|\\*b\\*<br>\\_\\<i\\> | 0.5 |
            | NULL | NULL |
            """);
  }

  @Test
  void noRowsStillPrintSomething() throws IOException {
    assertThat(print(OutputFormat.JSON, NAME_AND_COST)).isEqualTo("[]\n");
    assertThat(print(OutputFormat.CSV, NAME_AND_COST)).isEqualTo("name,net_cost\n");
    assertThat(print(OutputFormat.TABLE, NAME_AND_COST)).startsWith("name").endsWith("(no rows)\n");
  }

  @Test
  void doublesReadBackExactly() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10_000; i++) {
      double value = Math.scalb(random.nextGaussian(), random.nextInt(-70, 70));
      assertThat(Double.parseDouble(ValueText.text(value))).isEqualTo(value);
    }
  }

  private static final class FakeResult implements StatementResult {
    private final List<ColumnSchema> fields;
    private final List<Object> values;
    private int row = -1;

    FakeResult(List<ColumnSchema> fields, Object... values) {
      this.fields = fields;
      this.values = Arrays.asList(values);
    }

    @Override
    public List<ColumnSchema> fields() {
      return fields;
    }

    @Override
    public boolean next() {
      return ++row * fields.size() < values.size();
    }

    @Override
    public Object get(int column) {
      return values.get(row * fields.size() + column);
    }

    @Override
    public long updateCount() {
      return 0;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public void close() {}
  }
}

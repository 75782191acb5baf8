package org.ulamdb.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.spi.UlamException;
import org.ulamdb.testing.TestDatabase;

/**
 * Reads generated CSV, JSON, Parquet and Excel files, many of them damaged, with chance options. It
 * takes {@code -Dfiles} and {@code -Dseed}.
 */
class FileFuzzTest {
  private static final int FILES = Integer.getInteger("files", 300);

  /** The cells of a column come from one of these, but for a few. */
  private static final List<List<String>> CELLS =
      """
      1|-7|007|1,234|1.234|1 234|1'234|(12)|12-|9223372036854775808|99999999999999999999999999999999999999999
      1.5|1,5|1.234,5|1e-3|1e999|NaN|-inf|−2.5|$3.50|4 €|.|-|12%
      2024-01-31|31.01.2024|01/02/2024|1/31/24|31 Jan 2024|January 31, 2024|2024-02-30|0000-00-00|45322
      2024-01-31 14:30|2024-01-31T14:30:05.123456789+05:30|1/2/2024 2:30 PM|14:30|24:00|9:05:61
      true|FALSE|yes|n|null|n/a||
      name|Total|Größe|Łódź|日本|😀|a"b|a;b|a\tb| x |#c|sep=;|=1+1|$row|NAME|\\"""
          .lines()
          .map(line -> List.of(line.split("\\|", -1)))
          .toList();

  private static final List<String> ENCODINGS =
      List.of(
          "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "windows-1252", "windows-1250", "Shift_JIS");
  private static final List<String> OPTIONS =
      List.of(
          ("delim => ';'|delim => '\"'|delim => 'é'|delim => '\\t'|quote => ''|quote => ''''|quote => ','"
                  + "|comment => '#'|comment => '1'|header => true|header => false|skip => 1|skip => 99"
                  + "|footer => 1|footer => 99|keep_blank_rows => true|null_padding => true"
                  + "|encoding => 'UTF-16'|encoding => 'latin1'|encoding => 'ISO-2022-CN'|nullstr => 'n/a'"
                  + "|nullstr => ','|decimal_separator => ','|decimal_separator => '.'"
                  + "|dateformat => '%d/%m/%y'|dateformat => '%'|timestampformat => '%m/%d/%Y %I:%M %p'"
                  + "|exact_text => true|text_columns => 'name'|all_varchar => true"
                  + "|union_by_name => true|filename => true|nullstr = ['n/a', '-']"
                  + "|types = ['DATE', 'DECIMAL(3,1)']|types = {'name': 'INT'}|names = ['a', 'A']"
                  + "|columns = {'name': 'TIME', 'total': 'DOUBLE[]'}|range = 'B2:C'|range = 'A:E'|range = '3:4'"
                  + "|sheet = 'Data'|ignore_errors = true")
              .split("\\|"));

  @TempDir Path folder;
  private final Trials trials = new Trials();

  @Test
  void onlyClassedErrorsComeOut() throws IOException {
    try (TestDatabase database = new TestDatabase()) {
      database.run("CREATE TABLE t (name DECIMAL(9, 2), total DATE)");
      Path sample = folder.resolve("sample.parquet");
      database.run(
          "COPY (SELECT i, 'a' || i AS name, DATE '2024-01-01' + i AS total, i * 1.5 AS d"
              + " FROM generate_series(1, 9) g(i)) TO '%s' (COMPRESSION uncompressed)"
                  .formatted(sample));
      byte[] parquet = Files.readAllBytes(sample);
      for (int n = 0; n < FILES; n++) {
        String format =
            trials.oneOf(List.of("csv", "csv", "csv", "json", "json", "parquet", "xlsx", "xlsx"));
        byte[] content =
            switch (format) {
              case "parquet" -> damaged(parquet);
              // Nearly all damage would end at the archive's checksums.
              case "xlsx" -> oneIn(10) ? damaged(workbook()) : workbook();
              default -> damaged(encoded(text(format)));
            };
        // The second file of a pattern is the one before.
        Path file = Files.write(folder.resolve("part" + n % 2 + "." + format), content);
        trials.run(
            database.session(),
            statement(format, oneIn(6) ? folder.resolve("part*." + format) : file),
            "in base 64: " + Base64.getEncoder().encodeToString(content));
      }
    }
    trials.verify(UlamException.Kind.INVALID_DATA);
    assertThat(trials.has(UlamException.Kind.TRANSACTION)).isFalse();
  }

  private boolean oneIn(int chances) {
    return trials.random.nextInt(chances) == 0;
  }

  private String statement(String format, Path file) {
    if (oneIn(6)) {
      return "COPY t FROM '" + file + "'";
    }
    StringBuilder options = new StringBuilder();
    while (oneIn(format.matches("csv|xlsx") ? 2 : 6)) {
      options.append(", ").append(trials.oneOf(OPTIONS));
    }
    return "SELECT * FROM read_%s('%s'%s)".formatted(format, file, options);
  }

  private byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "Test", null)) {
      do {
        Worksheet sheet = workbook.newWorksheet("Data");
        int rows = trials.random.nextInt(8);
        for (int column = trials.random.nextInt(4); column >= 0; column -= oneIn(5) ? 2 : 1) {
          List<String> kind = trials.oneOf(CELLS);
          for (int row = oneIn(4) ? 2 : 0; row < rows; row += oneIn(5) ? 2 : 1) {
            fill(sheet, row, column, trials.oneOf(row == 0 ? CELLS.get(CELLS.size() - 1) : kind));
          }
        }
      } while (oneIn(6));
    }
    return bytes.toByteArray();
  }

  private void fill(Worksheet sheet, int row, int column, String text) {
    if (oneIn(40)) {
      sheet.formula(row, column, "A1");
    } else if (row > 0 && oneIn(2)) {
      sheet.value(
          row, column, trials.oneOf(List.of(0.0, 0.5, -1.0, 60.0, 45322.25, 2958465.5, 1e308)));
      sheet
          .style(row, column)
          .format(trials.oneOf(List.of("0%", "d/m/yy", "h:mm", "[h]", "@")))
          .set();
    } else {
      sheet.value(row, column, text);
    }
  }

  private String text(String format) {
    List<List<String>> columns = new ArrayList<>();
    do {
      List<String> kind = trials.oneOf(CELLS);
      columns.add(List.of(trials.oneOf(kind), trials.oneOf(kind)));
    } while (!oneIn(3));
    List<String> names =
        columns.stream().map(any -> trials.oneOf(CELLS.get(CELLS.size() - 1))).toList();
    IntFunction<String> cell = i -> trials.oneOf(oneIn(25) ? trials.oneOf(CELLS) : columns.get(i));
    int rows = trials.random.nextInt(7);
    return format.equals("csv") ? csv(names, cell, rows) : json(names, cell, rows);
  }

  private String csv(List<String> names, IntFunction<String> cell, int rows) {
    String separator = trials.oneOf(List.of(",", ";", "\t", "|"));
    String end = trials.oneOf(List.of("\n", "\r\n", "\r", separator + "\n"));
    StringBuilder text =
        new StringBuilder(
            oneIn(5) ? trials.oneOf(List.of("\uFEFF", "A title\n\n", "sep=;\n")) : "");
    for (int row = oneIn(5) ? 0 : -1; row < rows; row++) {
      IntFunction<String> value = row < 0 ? names::get : cell;
      text.append(
              IntStream.range(0, oneIn(20) ? trials.random.nextInt(names.size()) : names.size())
                  .mapToObj(value)
                  .map(each -> each.contains(separator) || oneIn(6) ? quoted(each, "\"\"") : each)
                  .collect(joining(separator)))
          .append(end);
    }
    return text.toString();
  }

  private String json(List<String> names, IntFunction<String> cell, int rows) {
    List<String> objects =
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    IntStream.range(0, names.size())
                        .filter(i -> !oneIn(10))
                        .mapToObj(
                            i -> quoted(names.get(i), "\\\"") + ":" + jsonValue(cell.apply(i)))
                        .collect(joining(",", "{", "}")))
            .toList();
    return oneIn(2) ? objects.toString() : String.join("\n", objects);
  }

  private String jsonValue(String cell) {
    if (oneIn(15)) {
      return trials.oneOf(List.of("[1, {}]", "{\"a\": null}", "\"\\ud800\"", "\"\\u0000\""));
    }
    return cell.matches("true|null|-?[1-9][0-9]*(\\.[0-9]+)?(e-?[0-9]+)?")
        ? cell
        : quoted(cell, "\\\"");
  }

  private static String quoted(String text, String escapedQuote) {
    return '"' + text.replace("\"", escapedQuote) + '"';
  }

  private byte[] encoded(String text) throws IOException {
    byte[] bytes = text.getBytes(oneIn(4) ? Charset.forName(trials.oneOf(ENCODINGS)) : UTF_8);
    if (!oneIn(10)) {
      return bytes;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(bytes);
    }
    return packed.toByteArray();
  }

  private byte[] damaged(byte[] whole) {
    byte[] bytes =
        Arrays.copyOf(whole, oneIn(10) ? trials.random.nextInt(whole.length + 2) : whole.length);
    while (bytes.length > 0 && trials.random.nextInt(5) < 2) {
      int value = oneIn(2) ? trials.random.nextInt(256) : trials.oneOf(List.of(0, 10, 13, 34, 44));
      bytes[trials.random.nextInt(bytes.length)] = (byte) value;
    }
    return bytes;
  }
}

package org.ulamdb.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.session.Result;

/** Aligned columns for people to read. Of a long result it keeps and shows only both ends. */
final class TableFormat {
  private static final int MAX_ROWS = 100;
  private static final int END_ROWS = 20;

  private TableFormat() {}

  private record Row(@Nullable Object[] values) {}

  private record Column(String name, List<String> cells, int width, boolean isNumeric) {
    String padded(String text) {
      String padding = " ".repeat(width - Glyphs.width(text));
      return isNumeric ? padding + text : text + padding;
    }
  }

  static void print(Result result, Writer out) throws IOException {
    List<Row> rows = new ArrayList<>();
    Deque<Row> last = new ArrayDeque<>();
    long count = 0;
    while (result.next()) {
      (++count <= END_ROWS ? rows : last).add(read(result));
      while (count > MAX_ROWS && last.size() > END_ROWS) {
        last.removeFirst();
      }
    }
    rows.addAll(last);
    boolean cut = count > rows.size();

    List<Column> columns = new ArrayList<>();
    for (Field field : result.fields()) {
      columns.add(column(field, rows, columns.size()));
    }
    out.write(line(columns, Column::name));
    out.write(line(columns, column -> "─".repeat(column.width())));
    for (int i = 0; i < rows.size(); i++) {
      if (cut && i == END_ROWS) {
        out.write(line(columns, column -> "⋮"));
      }
      int row = i;
      out.write(line(columns, column -> column.cells().get(row)));
    }
    if (cut) {
      out.write(
          String.format(
              Locale.ROOT,
              "(%,d rows, of which %d are shown; --format csv prints them all)\n",
              count,
              rows.size()));
    } else if (count == 0) {
      out.write("(no rows)\n");
    }
  }

  private static Row read(Result result) {
    @Nullable Object[] values = new Object[result.fields().size()];
    for (int column = 0; column < values.length; column++) {
      values[column] = result.get(column);
    }
    return new Row(values);
  }

  private static Column column(Field field, List<Row> rows, int index) {
    List<Double> numbers = new ArrayList<>();
    for (Row row : rows) {
      if (row.values()[index] instanceof Double number) {
        numbers.add(number);
      }
    }
    Digits digits = new Digits(numbers);
    String name = Glyphs.visible(field.name());
    List<String> cells = new ArrayList<>();
    int width = Math.max(1, Glyphs.width(name));
    for (Row row : rows) {
      Object value = row.values()[index];
      String cell =
          value instanceof Double number
              ? digits.format(number)
              : Glyphs.visible(Values.text(value));
      cells.add(cell);
      width = Math.max(width, Glyphs.width(cell));
    }
    return new Column(name, cells, width, field.type().isNumeric());
  }

  private static String line(List<Column> columns, Function<Column, String> text) {
    StringJoiner line = new StringJoiner("  ");
    columns.forEach(column -> line.add(column.padded(text.apply(column))));
    return line.toString().stripTrailing() + "\n";
  }
}

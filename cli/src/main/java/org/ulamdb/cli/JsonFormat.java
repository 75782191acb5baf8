package org.ulamdb.cli;

import static java.util.stream.Collectors.joining;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.session.Result;

/** One line that holds an array of objects. */
final class JsonFormat implements RowFormat {
  private List<String> names = List.of();
  private boolean first = true;

  @Override
  public String header(List<Field> fields) {
    names = fields.stream().map(field -> string(field.name())).toList();
    return "[";
  }

  @Override
  public void appendRow(Result result, StringBuilder text) {
    text.append(first ? "{" : ",{");
    first = false;
    for (int column = 0; column < names.size(); column++) {
      text.append(names.get(column)).append(':').append(value(result.get(column)));
      text.append(column + 1 < names.size() ? ',' : '}');
    }
  }

  @Override
  public String footer() {
    return "]\n";
  }

  private static String value(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    if (value instanceof LocalDateTime timestamp) {
      return string(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(timestamp));
    }
    if (value instanceof List<?> array) {
      return array.stream().map(JsonFormat::value).collect(joining(",", "[", "]"));
    }
    // JSON has no number for NaN or infinity.
    boolean bare =
        value instanceof Double number
            ? Double.isFinite(number)
            : value instanceof Number || value instanceof Boolean;
    return bare ? Values.text(value) : string(Values.text(value));
  }

  private static String string(String text) {
    return '"' + Glyphs.visible(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}

package org.ulamdb.cli.format;

import static java.util.stream.Collectors.joining;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.StatementResult;

/** One line that holds an array of objects. */
public final class JsonFormat implements RowFormat {
  private List<String> names = List.of();
  private boolean first = true;

  @Override
  public String header(List<ColumnSchema> fields) {
    names = fields.stream().map(field -> string(field.name())).toList();
    return "[";
  }

  @Override
  public void appendRow(StatementResult result, StringBuilder text) {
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
    return bare ? ValueText.text(value) : string(ValueText.text(value));
  }

  private static String string(String text) {
    return '"' + TerminalText.visible(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}

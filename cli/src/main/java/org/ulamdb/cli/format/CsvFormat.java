package org.ulamdb.cli.format;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.StatementResult;

/** Fields as in RFC 4180. NULL is an empty field, and so empty text is quoted. */
public final class CsvFormat implements RowFormat {
  /** A spreadsheet takes text that starts with one of these for a formula. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final boolean escapesFormulas;

  public CsvFormat(boolean escapesFormulas) {
    this.escapesFormulas = escapesFormulas;
  }

  @Override
  public String header(List<ColumnSchema> fields) {
    return fields.stream().map(field -> quoted(field.name())).collect(joining(",", "", "\n"));
  }

  @Override
  public void appendRow(StatementResult result, StringBuilder text) {
    int width = result.fields().size();
    for (int column = 0; column < width; column++) {
      Object value = result.get(column);
      if (value != null) {
        boolean mayHoldMarks = value instanceof String || value instanceof List;
        text.append(mayHoldMarks ? quoted(ValueText.text(value)) : ValueText.text(value));
      }
      text.append(column + 1 < width ? ',' : '\n');
    }
  }

  private String quoted(String value) {
    boolean isFormula = !value.isEmpty() && FORMULA_STARTS.indexOf(value.charAt(0)) >= 0;
    String text = escapesFormulas && isFormula ? "'" + value : value;
    boolean plain = !text.isEmpty();
    for (int i = 0; plain && i < text.length(); i++) {
      plain = ",\"\r\n".indexOf(text.charAt(i)) < 0;
    }
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}

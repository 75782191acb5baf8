package org.ulamdb.cli.format;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.session.StatementResult;

/** A table in GitHub's Markdown, whose text shows as it is and never as markup. */
public final class MarkdownFormat implements RowFormat {
  /** An underscore inside a word, as in most column names, has no meaning and can stay. */
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\|`*~$&<>\\[\\]]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])");

  private static final Pattern LINE_BREAK = Pattern.compile("\r\n|[\r\n]");

  @Override
  public String header(List<ColumnSchema> fields) {
    return fields.stream().map(field -> escaped(field.name())).collect(joining(" | ", "| ", " |\n"))
        + fields.stream()
            .map(field -> field.type().isNumeric() ? "---:" : "---")
            .collect(joining(" | ", "| ", " |\n"));
  }

  @Override
  public void appendRow(StatementResult result, StringBuilder text) {
    int width = result.fields().size();
    for (int column = 0; column < width; column++) {
      Object value = result.get(column);
      text.append("| ");
      text.append(value instanceof String string ? escaped(string) : ValueText.text(value));
      text.append(' ');
    }
    text.append("|\n");
  }

  private static String escaped(String text) {
    String plain = MARKUP.matcher(text).replaceAll("\\\\$0");
    return TerminalText.visible(LINE_BREAK.matcher(plain).replaceAll("<br>"));
  }
}

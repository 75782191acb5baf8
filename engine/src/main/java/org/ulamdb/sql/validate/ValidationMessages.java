package org.ulamdb.sql.validate;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords the validator's commonest errors so that they say what to do. */
public final class ValidationMessages {
  private static final Pattern NO_COLUMN =
      Pattern.compile("(?:Column|Unknown identifier) '(.*?)'( not found.*)?", Pattern.DOTALL);
  private static final Pattern NO_TABLE =
      Pattern.compile("Table '(.*?)' not found.*", Pattern.DOTALL);
  private static final Pattern AMBIGUOUS = Pattern.compile("Column '(.*)' is ambiguous");
  private static final Pattern NOT_GROUPED =
      Pattern.compile("Expression '(.*)' is not being grouped");
  private static final Pattern DUPLICATE =
      Pattern.compile("Duplicate relation name '(.*)' in FROM clause");

  private ValidationMessages() {}

  static String reword(String message, ColumnSuggestions columnNames) {
    Matcher match = AMBIGUOUS.matcher(message);
    if (match.matches()) {
      return ambiguous(match.group(1));
    }
    if (match.usePattern(NO_COLUMN).matches()) {
      return columnNames.noSuchColumn(match.group(1));
    }
    if (match.usePattern(NO_TABLE).matches()) {
      return columnNames.noSuchTable(match.group(1));
    }
    if (match.usePattern(NOT_GROUPED).matches()) {
      return notGrouped(match.group(1));
    }
    if (match.usePattern(DUPLICATE).matches()) {
      return "FROM has two tables named %s. Give one an alias.".formatted(match.group(1));
    }
    if (message.startsWith("Aggregate expression is illegal in WHERE")) {
      return "An aggregate cannot be in WHERE. Filter groups with HAVING, or compute it in a subquery.";
    }
    if (message.startsWith("Aggregate expressions cannot be nested")) {
      return "An aggregate cannot be inside another. Compute the inner one in a subquery in FROM.";
    }
    if (message.startsWith("Not a record type")) {
      return "Only a table can stand before .*, and this is a column.";
    }
    if (message.startsWith("Ordinal out of range")) {
      return "The select list has no column of this number.";
    }
    return message.endsWith(".") ? message : message + ".";
  }

  public static String ambiguous(String column) {
    return "More than one table has a column %s. Say which, as in table.%<s.".formatted(column);
  }

  public static String notGrouped(String column) {
    return column.replaceFirst("^\\$ \\d+\\.", "")
        + " has several values in a group. Add it to GROUP BY, or put it in an aggregate.";
  }
}

package org.ulamdb.function;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ulamdb.bundle.DataType;

/** Templates that write a call in the store's SQL: as a function, an infix operator or a cast. */
public final class SqlTemplates {
  /** A plain text or column. */
  private static final Pattern SIMPLE_OPERAND =
      Pattern.compile("'[^']*'|t\\d+\\.(?:c\\d+|\"\\w+\")");

  private SqlTemplates() {}

  public static Function<List<String>, String> call(String name) {
    return arguments -> name + "(" + String.join(", ", arguments) + ")";
  }

  public static Function<List<String>, String> infix(String operator) {
    return arguments -> "(" + arguments.get(0) + " " + operator + " " + arguments.get(1) + ")";
  }

  /** Fills a {@link String#format} template with the arguments. */
  public static Function<List<String>, String> template(String template) {
    return arguments -> template.formatted(arguments.toArray());
  }

  /** For a call to which the store would give another type. */
  public static Function<List<String>, String> as(
      DataType type, Function<List<String>, String> sql) {
    return arguments -> cast(sql.apply(arguments), type);
  }

  /** The store parses slowly, and the short form is one expression where CAST is two. */
  public static String cast(String operand, DataType type) {
    return SIMPLE_OPERAND.matcher(operand).matches()
        ? operand + "::" + type
        : "CAST(" + operand + " AS " + type + ")";
  }
}

package org.ulamdb.function;

import java.util.List;
import java.util.function.Function;
import org.ulamdb.bundle.Type;

/** The shapes that a call takes in the store's SQL. */
final class Sql {
  private Sql() {}

  static Function<List<String>, String> call(String name) {
    return arguments -> name + "(" + String.join(", ", arguments) + ")";
  }

  static Function<List<String>, String> infix(String operator) {
    return arguments -> "(" + arguments.get(0) + " " + operator + " " + arguments.get(1) + ")";
  }

  /** Fills a {@link String#format} template with the arguments. */
  static Function<List<String>, String> template(String template) {
    return arguments -> template.formatted(arguments.toArray());
  }

  /** For a call to which the store would give another type. */
  static Function<List<String>, String> as(Type type, Function<List<String>, String> sql) {
    return arguments -> cast(sql.apply(arguments), type);
  }

  static String cast(String operand, Type type) {
    return "CAST(" + operand + " AS " + type + ")";
  }
}

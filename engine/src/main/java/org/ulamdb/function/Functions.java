package org.ulamdb.function;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The registry of scalar functions and operators, by name and alias. */
public final class Functions {
  private static final Map<String, Named> BY_NAME = index();

  private Functions() {}

  /** Finds a function by its name or an operator by its symbol, ignoring case. */
  public static Optional<ScalarFunction> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
  }

  /** Every function and operator, once for each of its names, sorted by name. */
  public static List<ScalarFunction> all() {
    return List.copyOf(BY_NAME.values());
  }

  private static Map<String, Named> index() {
    Builtin[][] families = {
      Arithmetic.values(),
      Comparison.values(),
      Logic.values(),
      TextOperator.values(),
      Choice.values(),
      RealFunction.values(),
      NumberFunction.values(),
      Rounding.values(),
      TextFunction.values(),
      RegexFunction.values(),
      ArrayFunction.values(),
      DatePart.values(),
      UnitFunction.values(),
      DateFunction.values()
    };
    Map<String, Named> index = new TreeMap<>();
    for (Builtin[] family : families) {
      for (Builtin builtin : family) {
        index.put(builtin.symbol(), new Named(builtin.symbol(), builtin.usage(), builtin));
      }
    }
    alias(index, "ceil", "ceiling");
    alias(index, "trunc", "truncate");
    alias(index, "power", "pow");
    alias(index, "length", "char_length", "character_length", "len");
    alias(index, "lower", "lcase");
    alias(index, "upper", "ucase");
    alias(index, "substring", "substr");
    alias(index, "strpos", "instr");
    alias(index, "ascii", "ord");
    alias(index, "regexp_matches", "regexp_like");
    alias(index, "day", "dayofmonth");
    alias(index, "week", "weekofyear");
    alias(index, "dayofweek", "weekday");
    alias(index, "date_part", "datepart");
    alias(index, "date_trunc", "datetrunc");
    alias(index, "date_diff", "datediff");
    alias(index, "date_add", "dateadd");
    return index;
  }

  private static void alias(Map<String, Named> index, String name, String... aliases) {
    Named original = Objects.requireNonNull(index.get(name));
    for (String alias : aliases) {
      index.put(
          alias,
          new Named(
              alias, alias.concat(original.usage.substring(name.length())), original.builtin));
    }
  }

  private record Named(String name, String usage, Builtin builtin) implements ScalarFunction {
    @Override
    public ScalarCall bind(List<Argument> arguments) {
      return builtin.bind(new Binding(this, arguments)).with(builtin);
    }
  }
}

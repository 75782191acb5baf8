package org.ulamdb.function.library;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ulamdb.function.ArrayFunction;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.OperandPolicy;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.datetime.DateFunction;
import org.ulamdb.function.datetime.DatePart;
import org.ulamdb.function.datetime.DateUnitFunction;
import org.ulamdb.function.datetime.ZoneFunction;
import org.ulamdb.function.logic.ComparisonOperator;
import org.ulamdb.function.logic.ConditionalFunction;
import org.ulamdb.function.logic.LogicalOperator;
import org.ulamdb.function.numeric.ArithmeticOperator;
import org.ulamdb.function.numeric.NumberFunction;
import org.ulamdb.function.numeric.QuotientOperator;
import org.ulamdb.function.numeric.RealFunction;
import org.ulamdb.function.numeric.RoundingFunction;
import org.ulamdb.function.text.FormatFunction;
import org.ulamdb.function.text.RegexFunction;
import org.ulamdb.function.text.TextFunction;
import org.ulamdb.function.text.TextOperator;

/** The registry of scalar functions and operators, by name and alias. */
public final class ScalarFunctions {
  private static final Map<String, Named> BY_NAME = index();

  private ScalarFunctions() {}

  /** Finds a function by its name or an operator by its symbol, ignoring case. */
  public static Optional<ScalarFunction> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
  }

  /** Every function and operator, once for each of its names, sorted by name. */
  public static List<ScalarFunction> all() {
    return List.copyOf(BY_NAME.values());
  }

  private static Map<String, Named> index() {
    BuiltinFunction[][] families = {
      ArithmeticOperator.values(),
      ComparisonOperator.values(),
      LogicalOperator.values(),
      TextOperator.values(),
      ConditionalFunction.values(),
      RealFunction.values(),
      NumberFunction.values(),
      RoundingFunction.values(),
      TextFunction.values(),
      RegexFunction.values(),
      ArrayFunction.values(),
      DatePart.values(),
      DateUnitFunction.values(),
      DateFunction.values(),
      ZoneFunction.values(),
      FormatFunction.values(),
      QuotientOperator.values()
    };
    Map<String, Named> index = new TreeMap<>();
    for (BuiltinFunction[] family : families) {
      for (BuiltinFunction builtin : family) {
        index.put(
            builtin.symbol(), new Named(builtin.symbol(), builtin.declaration().usage(), builtin));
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

  private record Named(String name, String usage, BuiltinFunction builtin)
      implements ScalarFunction {
    @Override
    public OperandPolicy operandPolicy() {
      return builtin.operandPolicy();
    }

    @Override
    public ScalarCall bind(List<ScalarArgument> arguments) {
      return builtin.bind(new CallArguments(this, arguments)).with(builtin);
    }
  }
}

package org.ulamdb.function;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The scalar functions and operators, by name. */
public final class Functions {
  private static final Map<String, ScalarFunction> BY_NAME = index();

  private Functions() {}

  /** Finds a function by its name or an operator by its symbol, ignoring case. */
  public static Optional<ScalarFunction> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
  }

  /** Every function and operator, once for each of its names, sorted by name. */
  public static List<ScalarFunction> all() {
    return List.copyOf(BY_NAME.values());
  }

  private static Map<String, ScalarFunction> index() {
    Builtin[][] families = {
      Arithmetic.values(), Comparison.values(), Logic.values(), TextOperator.values()
    };
    Map<String, ScalarFunction> index = new TreeMap<>();
    for (Builtin[] family : families) {
      for (Builtin builtin : family) {
        index.put(builtin.symbol(), new Named(builtin.symbol(), builtin.usage(), builtin));
      }
    }
    return index;
  }

  private record Named(String name, String usage, Builtin builtin) implements ScalarFunction {
    @Override
    public ScalarCall bind(List<Argument> arguments) {
      return builtin.bind(new Binding(this, arguments));
    }
  }
}

package org.ulamdb.aggregate;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.Argument;

/** The registry of aggregate functions, with the types that each takes and gives. */
public final class Aggregates {
  private static final Map<String, AggregateFunction> FUNCTIONS = new TreeMap<>();

  static {
    define("([value])", Aggregates::count, "count");
    define("(condition)", Aggregates::countIf, "count_if");
    define("(number)", Aggregates::sum, "sum");
    define("(number)", Aggregates::average, "avg", "mean");
    define("(number)", Aggregates::product, "product");
    define("(value)", arguments -> extreme(arguments, false), "min");
    define("(value)", arguments -> extreme(arguments, true), "max");
    define("(condition)", arguments -> logical(arguments, false), "bool_and", "every");
    define("(condition)", arguments -> logical(arguments, true), "bool_or");
    define("(value)", Aggregates::anyValue, "any_value");
    define("(value, key)", arguments -> valueAt(arguments, false), "arg_min", "min_by");
    define("(value, key)", arguments -> valueAt(arguments, true), "arg_max", "max_by");
    define(Moments.Statistic.VAR_SAMP, "variance");
    define(Moments.Statistic.VAR_POP);
    define(Moments.Statistic.STDDEV_SAMP, "stddev");
    define(Moments.Statistic.STDDEV_POP);
    define(Moments.Statistic.SKEWNESS);
    define(Moments.Statistic.KURTOSIS);
    for (CoMoments.Statistic statistic : CoMoments.Statistic.values()) {
      define(
          "(y number, x number)", arguments -> coMoment(arguments, statistic), nameOf(statistic));
    }
    define("(value)", Aggregates::median, "median");
    define("(number or time, fraction)", Aggregates::continuousQuantile, "quantile_cont");
    define("(value, fraction)", Aggregates::discreteQuantile, "quantile_disc");
    define("(value)", Aggregates::mode, "mode");
    define("(value[, separator])", Aggregates::concatenation, "string_agg", "listagg");
  }

  private record Definition(String name, String usage, Function<Arguments, AggregateCall> binder)
      implements AggregateFunction {
    @Override
    public AggregateCall bind(List<Argument> arguments) {
      return binder.apply(new Arguments(usage, arguments));
    }
  }

  private Aggregates() {}

  /** The function with a name, in any letter case. */
  public static Optional<AggregateFunction> find(String name) {
    return Optional.ofNullable(FUNCTIONS.get(name.toLowerCase(Locale.ROOT)));
  }

  /** All functions, by name. Each alias is a function of its own. */
  public static List<AggregateFunction> all() {
    return List.copyOf(FUNCTIONS.values());
  }

  private static void define(
      String usage, Function<Arguments, AggregateCall> binder, String... names) {
    for (String name : names) {
      FUNCTIONS.put(name, new Definition(name, name + usage, binder));
    }
  }

  private static void define(Moments.Statistic statistic, String... aliases) {
    String name = nameOf(statistic);
    Function<Arguments, AggregateCall> binder =
        arguments ->
            new AggregateCall(
                List.of(arguments.count(1).real(0)),
                Type.DOUBLE,
                name,
                false,
                memory -> new Moments(statistic, memory));
    define("(number)", binder, name);
    define("(number)", binder, aliases);
  }

  static String nameOf(Enum<?> statistic) {
    return statistic.name().toLowerCase(Locale.ROOT);
  }

  private static AggregateCall count(Arguments arguments) {
    return new AggregateCall(
        arguments.count(0, 1).types(), Type.BIGINT, "count", false, Count::new);
  }

  private static AggregateCall countIf(Arguments arguments) {
    return new AggregateCall(
        List.of(arguments.count(1).condition(0)),
        Type.BIGINT,
        "count_if",
        false,
        memory -> Sum.of(Type.INTEGER, memory));
  }

  private static AggregateCall sum(Arguments arguments) {
    Type type = summand(arguments);
    Type result =
        switch (type.storage()) {
          case LONG -> Type.BIGINT;
          case DOUBLE -> Type.DOUBLE;
          case OBJECT -> Type.decimal(Type.MAX_PRECISION, type.scale());
        };
    return new AggregateCall(List.of(type), result, "sum", false, memory -> Sum.of(type, memory));
  }

  private static AggregateCall average(Arguments arguments) {
    Type type = summand(arguments);
    return new AggregateCall(
        List.of(type),
        Type.DOUBLE,
        "avg",
        false,
        memory -> new Average(Sum.of(type, memory), memory));
  }

  private static Type summand(Arguments arguments) {
    return arguments.count(1).type(0).equals(Type.BOOLEAN)
        ? Type.INTEGER
        : arguments.type(0, Type::isNumeric, Type.INTEGER);
  }

  private static AggregateCall product(Arguments arguments) {
    return new AggregateCall(
        List.of(arguments.count(1).real(0)), Type.DOUBLE, "product", false, Product::new);
  }

  private static AggregateCall extreme(Arguments arguments, boolean greatest) {
    Type type = arguments.count(1).type(0);
    return new AggregateCall(
        List.of(type),
        type,
        greatest ? "max" : "min",
        false,
        memory ->
            switch (type.storage()) {
              case LONG -> new IntegerExtreme(greatest, memory);
              case DOUBLE -> new DoubleExtreme(greatest, memory);
              case OBJECT ->
                  new BestRow(
                      List.of(type), greatest ? BestRow.Rule.GREATEST : BestRow.Rule.LEAST, memory);
            });
  }

  private static AggregateCall logical(Arguments arguments, boolean any) {
    return new AggregateCall(
        List.of(arguments.count(1).condition(0)),
        Type.BOOLEAN,
        any ? "bool_or" : "bool_and",
        false,
        memory -> new IntegerExtreme(any, memory));
  }

  private static AggregateCall anyValue(Arguments arguments) {
    return bestRow(arguments.count(1).types(), "any_value", BestRow.Rule.FIRST);
  }

  private static AggregateCall valueAt(Arguments arguments, boolean greatest) {
    List<Type> types = arguments.count(2).types();
    return greatest
        ? bestRow(types, "arg_max", BestRow.Rule.GREATEST)
        : bestRow(types, "arg_min", BestRow.Rule.LEAST);
  }

  private static AggregateCall bestRow(List<Type> types, String sqlName, BestRow.Rule rule) {
    return new AggregateCall(
        types, types.get(0), sqlName, true, memory -> new BestRow(types, rule, memory));
  }

  private static AggregateCall coMoment(Arguments arguments, CoMoments.Statistic statistic) {
    return new AggregateCall(
        List.of(arguments.count(2).real(0), arguments.real(1)),
        Type.DOUBLE,
        nameOf(statistic),
        false,
        memory -> new CoMoments(statistic, memory));
  }

  private static AggregateCall median(Arguments arguments) {
    Type given = arguments.count(1).type(0);
    Optional<Type> continuous = continuous(given);
    Type type = continuous.orElse(given);
    return new AggregateCall(
        List.of(type),
        type,
        "median",
        false,
        memory -> new Quantile(continuous.isPresent(), memory));
  }

  private static AggregateCall continuousQuantile(Arguments arguments) {
    Type type = continuous(arguments.count(2).type(0)).orElseThrow(arguments::mismatch);
    return new AggregateCall(
        List.of(type, fraction(arguments)),
        type,
        "quantile_cont",
        false,
        memory -> new Quantile(true, memory));
  }

  private static AggregateCall discreteQuantile(Arguments arguments) {
    Type type = arguments.count(2).type(0);
    return new AggregateCall(
        List.of(type, fraction(arguments)),
        type,
        "quantile_disc",
        false,
        memory -> new Quantile(false, memory));
  }

  /** The type that holds the points between two values of a type, if there is one. */
  private static Optional<Type> continuous(Type type) {
    return switch (type.kind()) {
      case BOOLEAN, VARCHAR -> Optional.empty();
      case DATE, TIMESTAMP -> Optional.of(Type.TIMESTAMP);
      case TIME -> Optional.of(Type.TIME);
      default -> Optional.of(Type.DOUBLE);
    };
  }

  /** A decimal stays one, so that 0.55 of 100 rows is exactly 55. */
  private static Type fraction(Arguments arguments) {
    arguments.require(arguments.type(1).isNumeric());
    if (arguments.list().get(1).literal() instanceof Number literal) {
      Quantile.checkFraction(literal);
    }
    return arguments.type(1).isDecimal() ? arguments.type(1) : Type.DOUBLE;
  }

  private static AggregateCall mode(Arguments arguments) {
    Type type = arguments.count(1).type(0);
    return new AggregateCall(List.of(type), type, "mode", true, Mode::new);
  }

  private static AggregateCall concatenation(Arguments arguments) {
    if (arguments.count(1, 2).size() == 2) {
      arguments.type(1, Type.VARCHAR::equals, Type.VARCHAR);
    }
    return new AggregateCall(
        Collections.nCopies(arguments.size(), Type.VARCHAR),
        Type.VARCHAR,
        "string_agg",
        true,
        Concatenation::new);
  }
}

package org.ulamdb.aggregate;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.OperandPolicy;
import org.ulamdb.function.ScalarArgument;

/** The registry of aggregate functions, with the types that each takes and gives. */
public final class AggregateFunctions {
  private static final Map<String, AggregateFunction> FUNCTIONS = new TreeMap<>();

  static {
    define("([value])", AggregateFunctions::count, "count");
    define("(condition)", AggregateFunctions::countIf, "count_if");
    define("(number)", OperandPolicy.ARITHMETIC, AggregateFunctions::sum, "sum");
    define("(number)", AggregateFunctions::average, "avg", "mean");
    define("(number)", AggregateFunctions::product, "product");
    define("(value)", arguments -> extreme(arguments, false), "min");
    define("(value)", arguments -> extreme(arguments, true), "max");
    define("(condition)", arguments -> logical(arguments, false), "bool_and", "every");
    define("(condition)", arguments -> logical(arguments, true), "bool_or");
    define("(value)", AggregateFunctions::anyValue, "any_value");
    define("(value, key)", arguments -> valueAt(arguments, false), "arg_min", "min_by");
    define("(value, key)", arguments -> valueAt(arguments, true), "arg_max", "max_by");
    define(MomentsAccumulator.Statistic.VAR_SAMP, "variance");
    define(MomentsAccumulator.Statistic.VAR_POP);
    define(MomentsAccumulator.Statistic.STDDEV_SAMP, "stddev");
    define(MomentsAccumulator.Statistic.STDDEV_POP);
    define(MomentsAccumulator.Statistic.SKEWNESS);
    define(MomentsAccumulator.Statistic.KURTOSIS);
    for (CovarianceAccumulator.Statistic statistic : CovarianceAccumulator.Statistic.values()) {
      define(
          "(y number, x number)", arguments -> coMoment(arguments, statistic), nameOf(statistic));
    }
    define("(value)", AggregateFunctions::median, "median");
    define("(number)", AggregateFunctions::medianDeviation, "mad");
    define(
        "(number or time, fraction)",
        OperandPolicy.SETTING,
        AggregateFunctions::continuousQuantile,
        "quantile_cont");
    define(
        "(value, fraction)",
        OperandPolicy.EXACT_LEVEL,
        AggregateFunctions::discreteQuantile,
        "quantile_disc");
    define("(value)", AggregateFunctions::mode, "mode");
    define(
        "(value[, separator])",
        OperandPolicy.SETTING,
        AggregateFunctions::concatenation,
        "string_agg",
        "listagg");
  }

  private record Definition(
      String name,
      String usage,
      OperandPolicy operandPolicy,
      Function<AggregateArguments, ResolvedAggregate> binder)
      implements AggregateFunction {
    @Override
    public ResolvedAggregate bind(List<ScalarArgument> arguments) {
      return binder.apply(new AggregateArguments(usage, arguments));
    }
  }

  private AggregateFunctions() {}

  /** The function with a name, in any letter case. */
  public static Optional<AggregateFunction> find(String name) {
    return Optional.ofNullable(FUNCTIONS.get(name.toLowerCase(Locale.ROOT)));
  }

  /** All functions, by name. Each alias is a function of its own. */
  public static List<AggregateFunction> all() {
    return List.copyOf(FUNCTIONS.values());
  }

  private static void define(
      String usage, Function<AggregateArguments, ResolvedAggregate> binder, String... names) {
    define(usage, OperandPolicy.AS_WRITTEN, binder, names);
  }

  private static void define(
      String usage,
      OperandPolicy policy,
      Function<AggregateArguments, ResolvedAggregate> binder,
      String... names) {
    for (String name : names) {
      FUNCTIONS.put(name, new Definition(name, name + usage, policy, binder));
    }
  }

  private static void define(MomentsAccumulator.Statistic statistic, String... aliases) {
    String name = nameOf(statistic);
    Function<AggregateArguments, ResolvedAggregate> binder =
        arguments ->
            new ResolvedAggregate(
                List.of(arguments.count(1).real(0)),
                DataType.DOUBLE,
                name,
                false,
                memory -> new MomentsAccumulator(statistic, memory));
    define("(number)", binder, name);
    define("(number)", binder, aliases);
  }

  public static String nameOf(Enum<?> statistic) {
    return statistic.name().toLowerCase(Locale.ROOT);
  }

  private static ResolvedAggregate count(AggregateArguments arguments) {
    return new ResolvedAggregate(
        arguments.count(0, 1).types(), DataType.BIGINT, "count", false, CountAccumulator::new);
  }

  private static ResolvedAggregate countIf(AggregateArguments arguments) {
    return new ResolvedAggregate(
        List.of(arguments.count(1).condition(0)),
        DataType.BIGINT,
        "count_if",
        false,
        memory -> SumAccumulator.of(DataType.INTEGER, memory));
  }

  private static ResolvedAggregate sum(AggregateArguments arguments) {
    DataType type = summand(arguments);
    DataType result =
        switch (type.storage()) {
          case LONG -> DataType.BIGINT;
          case DOUBLE -> DataType.DOUBLE;
          case OBJECT -> DataType.decimal(DataType.MAX_PRECISION, type.scale());
        };
    return new ResolvedAggregate(
        List.of(type), result, "sum", false, memory -> SumAccumulator.of(type, memory));
  }

  private static ResolvedAggregate average(AggregateArguments arguments) {
    DataType type = summand(arguments);
    return new ResolvedAggregate(
        List.of(type),
        DataType.DOUBLE,
        "avg",
        false,
        memory -> new AverageAccumulator(SumAccumulator.of(type, memory), memory));
  }

  private static DataType summand(AggregateArguments arguments) {
    return arguments.count(1).type(0).equals(DataType.BOOLEAN)
        ? DataType.INTEGER
        : arguments.type(0, DataType::isNumeric, DataType.INTEGER);
  }

  private static ResolvedAggregate product(AggregateArguments arguments) {
    return new ResolvedAggregate(
        List.of(arguments.count(1).real(0)),
        DataType.DOUBLE,
        "product",
        false,
        ProductAccumulator::new);
  }

  private static ResolvedAggregate extreme(AggregateArguments arguments, boolean greatest) {
    DataType type = arguments.count(1).type(0);
    return new ResolvedAggregate(
        List.of(type),
        type,
        greatest ? "max" : "min",
        false,
        memory ->
            switch (type.storage()) {
              case LONG -> new IntegerMinMaxAccumulator(greatest, memory);
              case DOUBLE -> new DoubleMinMaxAccumulator(greatest, memory);
              case OBJECT ->
                  new ArgExtremeAccumulator(
                      List.of(type),
                      greatest
                          ? ArgExtremeAccumulator.Rule.GREATEST
                          : ArgExtremeAccumulator.Rule.LEAST,
                      memory);
            });
  }

  private static ResolvedAggregate logical(AggregateArguments arguments, boolean any) {
    return new ResolvedAggregate(
        List.of(arguments.count(1).condition(0)),
        DataType.BOOLEAN,
        any ? "bool_or" : "bool_and",
        false,
        memory -> new IntegerMinMaxAccumulator(any, memory));
  }

  private static ResolvedAggregate anyValue(AggregateArguments arguments) {
    return bestRow(arguments.count(1).types(), "any_value", ArgExtremeAccumulator.Rule.FIRST);
  }

  private static ResolvedAggregate valueAt(AggregateArguments arguments, boolean greatest) {
    List<DataType> types = arguments.count(2).types();
    return greatest
        ? bestRow(types, "arg_max", ArgExtremeAccumulator.Rule.GREATEST)
        : bestRow(types, "arg_min", ArgExtremeAccumulator.Rule.LEAST);
  }

  private static ResolvedAggregate bestRow(
      List<DataType> types, String sqlName, ArgExtremeAccumulator.Rule rule) {
    return new ResolvedAggregate(
        types,
        types.get(0),
        sqlName,
        true,
        memory -> new ArgExtremeAccumulator(types, rule, memory));
  }

  private static ResolvedAggregate coMoment(
      AggregateArguments arguments, CovarianceAccumulator.Statistic statistic) {
    return new ResolvedAggregate(
        List.of(arguments.count(2).real(0), arguments.real(1)),
        DataType.DOUBLE,
        nameOf(statistic),
        false,
        memory -> new CovarianceAccumulator(statistic, memory));
  }

  private static ResolvedAggregate median(AggregateArguments arguments) {
    DataType given = arguments.count(1).type(0);
    Optional<DataType> continuous = continuous(given);
    DataType type = continuous.orElse(given);
    return new ResolvedAggregate(
        List.of(type),
        type,
        "median",
        false,
        memory -> QuantileAccumulator.of(type, continuous.isPresent(), memory));
  }

  private static ResolvedAggregate medianDeviation(AggregateArguments arguments) {
    return new ResolvedAggregate(
        List.of(arguments.count(1).real(0)),
        DataType.DOUBLE,
        "mad",
        false,
        MedianDeviationAccumulator::new);
  }

  private static ResolvedAggregate continuousQuantile(AggregateArguments arguments) {
    DataType type = continuous(arguments.count(2).type(0)).orElseThrow(arguments::mismatch);
    return new ResolvedAggregate(
        List.of(type, fraction(arguments)),
        type,
        "quantile_cont",
        false,
        memory -> QuantileAccumulator.of(type, true, memory));
  }

  private static ResolvedAggregate discreteQuantile(AggregateArguments arguments) {
    DataType type = arguments.count(2).type(0);
    return new ResolvedAggregate(
        List.of(type, fraction(arguments)),
        type,
        "quantile_disc",
        false,
        memory -> QuantileAccumulator.of(type, false, memory));
  }

  /** The type that holds the points between two values of a type, if there is one. */
  private static Optional<DataType> continuous(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN, VARCHAR -> Optional.empty();
      case DATE, TIMESTAMP -> Optional.of(DataType.TIMESTAMP);
      case TIME -> Optional.of(DataType.TIME);
      default -> Optional.of(DataType.DOUBLE);
    };
  }

  /** A decimal stays one, so that 0.55 of 100 rows is exactly 55. */
  private static DataType fraction(AggregateArguments arguments) {
    arguments.require(arguments.type(1).isNumeric());
    if (arguments.list().get(1).literal() instanceof Number literal) {
      QuantileLevel.check(literal);
    }
    return arguments.type(1).isDecimal() ? arguments.type(1) : DataType.DOUBLE;
  }

  private static ResolvedAggregate mode(AggregateArguments arguments) {
    DataType type = arguments.count(1).type(0);
    return new ResolvedAggregate(List.of(type), type, "mode", true, ModeAccumulator::new);
  }

  private static ResolvedAggregate concatenation(AggregateArguments arguments) {
    if (arguments.count(1, 2).size() == 2) {
      arguments.type(1, DataType.VARCHAR::equals, DataType.VARCHAR);
    }
    return new ResolvedAggregate(
        Collections.nCopies(arguments.size(), DataType.VARCHAR),
        DataType.VARCHAR,
        "string_agg",
        true,
        StringAggAccumulator::new);
  }
}

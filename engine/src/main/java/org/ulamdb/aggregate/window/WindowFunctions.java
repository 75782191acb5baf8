package org.ulamdb.aggregate.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.ulamdb.aggregate.AggregateArguments;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.window.ResolvedWindowFunction.FrameUse;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.TypeCoercion;

/**
 * The functions that only a window can compute. {@link ResolvedWindowFunction#of} adds the
 * aggregates.
 */
public final class WindowFunctions {
  private static final Map<String, WindowFunction> FUNCTIONS = new TreeMap<>();

  static {
    defineRanking(
        "row_number",
        DataType.BIGINT,
        true,
        new PlaceKernel(RankingKernels::rowNumber, partition -> true));
    defineRanking(
        "rank",
        DataType.BIGINT,
        false,
        new PlaceKernel(RankingKernels::rank, PlaceKernel::hasNoTies));
    defineRanking(
        "dense_rank",
        DataType.BIGINT,
        false,
        new PlaceKernel(RankingKernels::denseRank, PlaceKernel::hasNoTies));
    defineRanking(
        "percent_rank", DataType.DOUBLE, false, new PlaceKernel(RankingKernels::percentRank));
    defineRanking(
        "cume_dist", DataType.DOUBLE, false, new PlaceKernel(RankingKernels::cumulativeShare));
    define(
        "ntile",
        "(buckets)",
        arguments ->
            new ResolvedWindowFunction(
                List.of(arguments.count(1).integer(0)),
                DataType.BIGINT,
                "ntile",
                true,
                FrameUse.NONE,
                (distinct, ignoreNulls, memory) -> new PlaceKernel(RankingKernels::bucket)));
    defineNavigation(NavigationKernel.Target.LAG, "(value[, rows[, default]])", 1, 3);
    defineNavigation(NavigationKernel.Target.LEAD, "(value[, rows[, default]])", 1, 3);
    defineNavigation(NavigationKernel.Target.FIRST_VALUE, "(value)", 1, 1);
    defineNavigation(NavigationKernel.Target.LAST_VALUE, "(value)", 1, 1);
    defineNavigation(NavigationKernel.Target.NTH_VALUE, "(value, n)", 2, 2);
  }

  private record Definition(
      String name, String usage, Function<AggregateArguments, ResolvedWindowFunction> binder)
      implements WindowFunction {
    @Override
    public ResolvedWindowFunction bind(List<ScalarArgument> arguments) {
      return binder.apply(new AggregateArguments(usage, arguments));
    }
  }

  private WindowFunctions() {}

  /** The function with a name, in any letter case. */
  public static Optional<WindowFunction> find(String name) {
    return Optional.ofNullable(FUNCTIONS.get(name.toLowerCase(Locale.ROOT)));
  }

  /** All functions, by name. */
  public static List<WindowFunction> all() {
    return List.copyOf(FUNCTIONS.values());
  }

  private static void define(
      String name, String usage, Function<AggregateArguments, ResolvedWindowFunction> binder) {
    FUNCTIONS.put(name, new Definition(name, name + usage, binder));
  }

  private static void defineRanking(
      String name, DataType result, boolean dependsOnTies, WindowKernel kernel) {
    define(
        name,
        "()",
        arguments ->
            new ResolvedWindowFunction(
                arguments.count(0).types(),
                result,
                name,
                dependsOnTies,
                FrameUse.NONE,
                (distinct, ignoreNulls, memory) -> kernel));
  }

  private static void defineNavigation(
      NavigationKernel.Target target, String usage, int least, int most) {
    define(
        AggregateFunctions.nameOf(target),
        usage,
        arguments -> navigation(target, arguments.count(least, most)));
  }

  private static ResolvedWindowFunction navigation(
      NavigationKernel.Target target, AggregateArguments arguments) {
    DataType type =
        arguments.size() < 3
            ? arguments.type(0)
            : TypeCoercion.common(arguments.type(0), arguments.type(2))
                .orElseThrow(arguments::mismatch);
    List<DataType> parameters = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      parameters.add(i == 1 ? arguments.integer(1) : type);
    }
    return new ResolvedWindowFunction(
        List.copyOf(parameters),
        type,
        AggregateFunctions.nameOf(target),
        true,
        switch (target) {
          case LAG, LEAD -> FrameUse.NONE;
          case FIRST_VALUE -> FrameUse.FIRST_ROW;
          case LAST_VALUE, NTH_VALUE -> FrameUse.ANY_ROW;
        },
        (distinct, ignoreNulls, memory) -> new NavigationKernel(target, ignoreNulls, memory));
  }
}

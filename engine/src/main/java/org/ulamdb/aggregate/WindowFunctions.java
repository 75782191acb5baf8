package org.ulamdb.aggregate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.Argument;
import org.ulamdb.function.Types;

/** The functions that only a window can compute. {@link WindowCall#of} adds the aggregates. */
public final class WindowFunctions {
  private static final Map<String, WindowFunction> FUNCTIONS = new TreeMap<>();

  static {
    defineRanking("row_number", Type.BIGINT, true, Rankings::rowNumber);
    defineRanking("rank", Type.BIGINT, false, Rankings::rank);
    defineRanking("dense_rank", Type.BIGINT, false, Rankings::denseRank);
    defineRanking("percent_rank", Type.DOUBLE, false, Rankings::percentRank);
    defineRanking("cume_dist", Type.DOUBLE, false, Rankings::cumulativeShare);
    define(
        "ntile",
        "(buckets)",
        arguments ->
            new WindowCall(
                List.of(arguments.count(1).integer(0)),
                Type.BIGINT,
                "ntile",
                true,
                (distinct, ignoreNulls, memory) -> Rankings::bucket));
    defineNavigation(Navigation.Target.LAG, "(value[, rows[, default]])", 1, 3);
    defineNavigation(Navigation.Target.LEAD, "(value[, rows[, default]])", 1, 3);
    defineNavigation(Navigation.Target.FIRST_VALUE, "(value)", 1, 1);
    defineNavigation(Navigation.Target.LAST_VALUE, "(value)", 1, 1);
    defineNavigation(Navigation.Target.NTH_VALUE, "(value, n)", 2, 2);
  }

  private record Definition(String name, String usage, Function<Arguments, WindowCall> binder)
      implements WindowFunction {
    @Override
    public WindowCall bind(List<Argument> arguments) {
      return binder.apply(new Arguments(usage, arguments));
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

  private static void define(String name, String usage, Function<Arguments, WindowCall> binder) {
    FUNCTIONS.put(name, new Definition(name, name + usage, binder));
  }

  private static void defineRanking(
      String name, Type result, boolean dependsOnTies, WindowKernel kernel) {
    define(
        name,
        "()",
        arguments ->
            new WindowCall(
                arguments.count(0).types(),
                result,
                name,
                dependsOnTies,
                (distinct, ignoreNulls, memory) -> kernel));
  }

  private static void defineNavigation(
      Navigation.Target target, String usage, int least, int most) {
    define(
        Aggregates.nameOf(target),
        usage,
        arguments -> navigation(target, arguments.count(least, most)));
  }

  private static WindowCall navigation(Navigation.Target target, Arguments arguments) {
    Type type =
        arguments.size() < 3
            ? arguments.type(0)
            : Types.common(arguments.type(0), arguments.type(2)).orElseThrow(arguments::mismatch);
    List<Type> parameters = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      parameters.add(i == 1 ? arguments.integer(1) : type);
    }
    return new WindowCall(
        List.copyOf(parameters),
        type,
        Aggregates.nameOf(target),
        true,
        (distinct, ignoreNulls, memory) -> new Navigation(target, ignoreNulls, memory));
  }
}

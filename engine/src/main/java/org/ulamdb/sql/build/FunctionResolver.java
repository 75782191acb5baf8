package org.ulamdb.sql.build;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.window.WindowFunctions;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.Definition;
import org.ulamdb.catalog.Definition.Kind;
import org.ulamdb.function.library.ScalarFunctions;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.library.VgLibrary;

/** Finds functions by name. A user's own come first, so that a new built-in breaks no script. */
public final class FunctionResolver {

  private static final String QUANTILES =
      "Over rows, use quantile_cont(x, p). Over worlds, end the query with WITH RESULTDISTRIBUTION QUANTILES (p).";
  private static final String NO_LISTS =
      "There are no lists. Use string_agg for text, or keep a row for each value.";
  private static final String MEANS = "Use expectation(x) for each row, or expected_sum(x).";
  public static final String CHANCE =
      "For the chance of a condition, put it in WHERE or HAVING and select conf().";

  /** What to use for the functions of other dialects. */
  private static final Map<String, String> ELSEWHERE =
      Map.ofEntries(
          Map.entry("random", "Use Uniform(0, 1)."),
          Map.entry("rand", "Use Uniform(0, 1)."),
          Map.entry("gaussian", "Use Normal(mean, sd)."),
          Map.entry("getdate", "Use now()."),
          Map.entry("age", "Use date_diff('year', start, end), or end - start for days."),
          Map.entry("date_sub", "Use d - INTERVAL n DAY, or date_diff('unit', start, end)."),
          Map.entry("to_date", "Use CAST(strptime(text, '%d/%m/%Y') AS DATE)."),
          Map.entry("nvl", "Use coalesce."),
          Map.entry("columns", "List the columns, or use * EXCLUDE (...)."),
          Map.entry("list", NO_LISTS),
          Map.entry("array_agg", NO_LISTS),
          Map.entry("list_value", NO_LISTS),
          Map.entry(
              "string_split", "There are no lists of text. Use split_part(text, separator, n)."),
          Map.entry(
              "string_to_array", "There are no lists of text. Use split_part(text, separator, n)."),
          Map.entry("struct_pack", "There are no structs. Use a column for each field."),
          Map.entry(
              "json_extract",
              "There are no JSON functions. read_json gives a column for each field."),
          Map.entry("histogram", "Group by width_bucket(x, low, high, count)."),
          Map.entry("uuid", "Number the rows with row_number() OVER ()."),
          Map.entry("gen_random_uuid", "Number the rows with row_number() OVER ()."),
          Map.entry(
              "nextval", "There are no sequences. Number the rows with row_number() OVER ()."),
          Map.entry("hash", "Use md5(text)."),
          Map.entry("range", "It is a table, as in FROM range(10) r(i)."),
          Map.entry("quantile", QUANTILES),
          Map.entry("percentile", QUANTILES),
          Map.entry(
              "shortfall",
              "It is a statistic of MAXIMIZE and MINIMIZE, and a column of WITH RESULTDISTRIBUTION QUANTILES (p)."),
          Map.entry("expected", MEANS),
          Map.entry("expected_value", MEANS),
          Map.entry("probability", CHANCE),
          Map.entry("prob", CHANCE),
          Map.entry("top", "Use LIMIT, at the end of the query."),
          Map.entry("unique", "To remove duplicate rows, write SELECT DISTINCT."),
          Map.entry("to_char", "Use strftime(x, 'format') or CAST(x AS VARCHAR)."),
          Map.entry("generate_series", "It is a table, as in FROM generate_series(1, 10) g(i)."));

  /** What the builders handle themselves, with its usage. */
  private static final List<String> SPECIAL =
      List.of(
          "coalesce(value, ...)",
          "ifnull(value, otherwise)",
          "if(condition, value, otherwise)",
          "date(text or timestamp)",
          "grouping(column, ...)",
          "percentile_cont(p) WITHIN GROUP (ORDER BY x)",
          "percentile_disc(p) WITHIN GROUP (ORDER BY x)",
          "unnest(array)",
          "cdf(Family(parameters), x)",
          "pdf(Family(parameters), x)",
          "logpdf(Family(parameters), x)",
          "inverse_cdf(Family(parameters), p)",
          "create_variable('Family', parameters)");

  private final Catalog catalog;
  private final PluginResolver plugins;
  private final MethodSyntax methods;
  private boolean hasUsedPlugins;
  private StatementEnvironment environment = StatementEnvironment.NONE;

  /** A line of SHOW FUNCTIONS. */
  public record Entry(String name, String kind, String usage) {}

  public FunctionResolver(Catalog catalog, PluginResolver plugins, MethodSyntax methods) {
    this.methods = methods;
    this.catalog = catalog;
    this.plugins = plugins;
  }

  /** This resolver for a session's statement, which has a clock and an information schema. */
  public FunctionResolver in(StatementEnvironment statement) {
    environment = statement;
    return this;
  }

  StatementEnvironment environment() {
    return environment;
  }

  boolean isUsers(String name) {
    return catalog.find(Definition.Namespace.FUNCTIONS, name).isPresent();
  }

  PluginResolver plugins() {
    return plugins;
  }

  MethodSyntax methods() {
    return methods;
  }

  Optional<VgFunction> vg(String name) {
    Optional<Definition> own = catalog.find(Definition.Namespace.FUNCTIONS, name);
    hasUsedPlugins |= own.filter(each -> each.kind() == Kind.VGFUNCTION).isPresent();
    return own.isPresent()
        ? own.filter(each -> each.kind() == Kind.VGFUNCTION).map(plugins::function)
        : VgLibrary.standard().find(name);
  }

  /** Whether it has found a VG function of the user's, whose class a later CREATE may load anew. */
  public boolean hasUsedPlugins() {
    return hasUsedPlugins;
  }

  Optional<Definition> macro(String name) {
    return catalog
        .find(Definition.Namespace.FUNCTIONS, name)
        .filter(each -> each.kind() == Kind.FUNCTION);
  }

  public boolean isBuiltIn(String name) {
    return builtIn().anyMatch(entry -> entry.name().equalsIgnoreCase(name));
  }

  public List<Entry> all() {
    Stream<Entry> own =
        catalog.all(Definition.Namespace.FUNCTIONS).stream()
            .map(
                each ->
                    new Entry(
                        each.name(), each.kind() == Kind.FUNCTION ? "user" : "vg", each.text()));
    return Stream.concat(builtIn(), own)
        .sorted(Comparator.comparing(Entry::name, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }

  private Stream<Entry> builtIn() {
    return Stream.of(
            ScalarFunctions.all().stream()
                .filter(each -> each.name().matches("\\w+") && each.usage().contains("("))
                .map(each -> new Entry(each.name(), "scalar", each.usage())),
            DerivedFunctions.all().stream()
                .map(each -> new Entry(each.name(), "scalar", each.usage())),
            AggregateBuilder.OTHER_NAMES.keySet().stream()
                .map(
                    name ->
                        new Entry(
                            name, "aggregate", "as " + AggregateBuilder.OTHER_NAMES.get(name))),
            Stream.of(EndAggregate.values())
                .map(
                    each ->
                        new Entry(each.function().name(), "aggregate", each.function().usage())),
            Stream.concat(SPECIAL.stream(), TimeCallBuilder.USAGES.stream())
                .map(
                    usage ->
                        new Entry(
                            usage.substring(0, usage.indexOf('(')),
                            usage.contains("WITHIN") ? "aggregate" : "scalar",
                            usage)),
            methods.functions().values().stream().map(MethodSyntax.CallSyntax::entry),
            AggregateFunctions.all().stream()
                .map(each -> new Entry(each.name(), "aggregate", each.usage())),
            WindowFunctions.all().stream()
                .map(each -> new Entry(each.name(), "window", each.usage())),
            VgLibrary.standard().all().stream()
                .map(each -> new Entry(each.name(), "vg", each.usage())))
        .flatMap(entries -> entries);
  }

  static UlamException misused(Token where, String name) {
    String usage =
        SPECIAL.stream().filter(each -> each.startsWith(name + "(")).findFirst().orElseThrow();
    return Positions.invalid(where, "This function is called as " + usage + ".");
  }

  UlamException unknown(Token where, String name, boolean vgOnly) {
    if (ProcessResolver.find(catalog, name).isPresent()) {
      return ProcessResolver.misused(where, name);
    }
    String instead = ELSEWHERE.get(name.toLowerCase(Locale.ROOT));
    if (instead != null) {
      return Positions.invalid(where, "There is no function " + name + ". " + instead);
    }
    List<String> names =
        all().stream()
            .filter(entry -> !vgOnly || entry.kind().equals("vg"))
            .map(Entry::name)
            .toList();
    String hint = NearMiss.hint(name, names);
    return Positions.invalid(
        where,
        "There is no %sfunction %s.%s"
            .formatted(
                vgOnly ? "VG " : "", name, hint.isEmpty() ? " SHOW FUNCTIONS lists them." : hint));
  }
}

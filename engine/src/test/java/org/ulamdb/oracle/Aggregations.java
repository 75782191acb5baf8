package org.ulamdb.oracle;

import static java.util.stream.Collectors.joining;
import static org.ulamdb.oracle.Choices.option;
import static org.ulamdb.oracle.Kind.BOOLEAN;
import static org.ulamdb.oracle.Kind.DATE;
import static org.ulamdb.oracle.Kind.DECIMAL;
import static org.ulamdb.oracle.Kind.INTEGER;
import static org.ulamdb.oracle.Kind.REAL;
import static org.ulamdb.oracle.Kind.ROUNDED;
import static org.ulamdb.oracle.Kind.TEXT;

import java.util.List;
import java.util.Map;

/** Generates calls of aggregate and window functions whose values no order of rows can change. */
final class Aggregations {
  private static final Templates EXTREMES = new Templates("min($same)\nmax($same)");

  /** These also run over windows. */
  private static final Map<Kind, Templates> PLAIN =
      Map.of(
          INTEGER,
          new Templates(
              """
              count(*)
              count($text)
              count($real)
              sum($integer)
              sum($integer)
              count(DISTINCT $integer)
              count(DISTINCT $real)
              count(DISTINCT $text)
              sum(DISTINCT $integer)
              """),
          REAL,
          new Templates("sum($integer / 2)\nquantile_disc($real, 0.5)\nmedian($integer)"),
          DECIMAL,
          new Templates("sum($decimal)\nsum(DISTINCT $decimal)"),
          TEXT,
          EXTREMES,
          DATE,
          new Templates("quantile_disc($date, 0.75)"),
          BOOLEAN,
          new Templates("bool_and($boolean)\nbool_or($boolean)"),
          ROUNDED,
          new Templates(
              """
              sum($rounded)
              avg($rounded)
              avg($integer)
              avg($decimal)
              avg(DISTINCT $real)
              var_samp($rounded)
              var_pop($integer)
              stddev_samp($real)
              stddev_pop($integer)
              covar_pop($real, $real)
              covar_samp($real, $integer)
              corr($integer, $integer)
              regr_slope($real, $integer)
              median($rounded)
              quantile_cont($real, 0.3)
              """));

  private static final Templates SUMS =
      new Templates(
          """
          sum($real)
          sum($real * $real)
          sum($real * $real * $integer)
          sum($real * (1 - $real))
          sum($real * $decimal)
          sum(- $real * $real / 2)
          sum($real * $real - $real)
          sum($real / nullif($integer, 0))
          sum(CASE WHEN $boolean THEN $real * $real END)
          sum($real * $real) FILTER (WHERE $boolean)
          avg($real * $real)
          count(*)
          """);

  private static final Map<Kind, Templates> ORDERED =
      Map.of(
          INTEGER,
          new Templates("percentile_disc(0.25) WITHIN GROUP (ORDER BY $integer)"),
          TEXT,
          new Templates("string_agg($text1, '/' ORDER BY $text1 DESC)"),
          ROUNDED,
          new Templates("percentile_cont(0.9) WITHIN GROUP (ORDER BY $real)"));

  private static final Map<Kind, Templates> RANKS =
      Map.of(
          INTEGER,
          new Templates("rank()\ndense_rank()"),
          ROUNDED,
          new Templates("percent_rank()\ncume_dist()"));

  private static final Templates NUMBERINGS = new Templates("row_number()\nntile(3)");
  private static final Templates NEIGHBOURS =
      new Templates("lag($same)\nlead($same)\nlag($same, 2)\nlead($same, 0)");
  private static final Templates IN_FRAME =
      new Templates(
          """
          first_value($same)
          last_value($same)
          nth_value($same, 2)
          last_value($same IGNORE NULLS)
          """);

  private final Choices choices;
  private final Expressions expressions;

  Aggregations(Choices choices, Expressions expressions) {
    this.choices = choices;
    this.expressions = expressions;
  }

  /** An aggregate of some rows. With only outer columns it would belong to the outer query. */
  String aggregate(Kind kind, Scope rows) {
    Scope own = rows.uncorrelated().withoutSubqueries();
    return choices.oneOf(
            option(8, () -> call(kind, own)),
            option(ORDERED.containsKey(kind) ? 1 : 0, () -> fill(ORDERED.get(kind), kind, own)))
        + filter(own);
  }

  /** A sum that the planner can take apart, to add up one side of a join before the join. */
  String sumOfProducts(Scope rows) {
    Scope own = rows.uncorrelated();
    return SUMS.fill(choices, REAL, kind -> expressions.leaf(kind, own));
  }

  /** A window function that gives rows which tie in its order the same value. */
  String windowOfPeers(Kind kind, Scope scope) {
    return choices.oneOf(
        option(2, () -> call(kind, scope) + filter(scope) + over(scope, "")),
        option(
            RANKS.containsKey(kind) ? 3 : 0,
            () -> fill(RANKS.get(kind), kind, scope) + over(scope, someOrder(scope))),
        option(2, () -> call(kind, scope) + over(scope, someOrder(scope) + peerFrame())),
        option(1, () -> call(kind, scope) + over(scope, rangeOfValues(scope))));
  }

  /**
   * A window function that counts rows. It sorts by all columns, so only equal rows tie, and it is
   * immaterial which of them gets which value as long as a query has just one such function.
   */
  String windowOfRows(Kind kind, Scope scope) {
    String order = orderBy(scope.columns().stream().map(Scope.Column::sql).toList());
    return choices.oneOf(
        option(2, () -> fill(NEIGHBOURS, kind, scope) + over(scope, order)),
        option(kind == INTEGER ? 3 : 0, () -> fill(NUMBERINGS, kind, scope) + over(scope, order)),
        option(2, () -> fill(IN_FRAME, kind, scope) + over(scope, order + frame("ROWS"))),
        option(3, () -> call(kind, scope) + over(scope, order + frame("ROWS"))));
  }

  String orderBy(List<String> keys) {
    return keys.stream()
        .map(key -> key + choices.word("", " DESC", " NULLS FIRST", " DESC NULLS FIRST"))
        .collect(joining(", ", " ORDER BY ", ""));
  }

  private String call(Kind kind, Scope scope) {
    return choices.oneOf(
        option(3, () -> fill(PLAIN.get(kind), kind, scope)),
        option(1, () -> fill(EXTREMES, kind, scope)));
  }

  private String filter(Scope scope) {
    return choices.maybe(15, () -> " FILTER (WHERE " + expressions.of(BOOLEAN, scope, 1) + ")");
  }

  private String over(Scope scope, String orderAndFrame) {
    return " OVER (" + choices.maybe(50, () -> "PARTITION BY " + key(scope)) + orderAndFrame + ")";
  }

  private String someOrder(Scope scope) {
    return orderBy(choices.several(1, 2, () -> key(scope)));
  }

  private String key(Scope scope) {
    return choices.pick(scope.columns()).sql();
  }

  private String rangeOfValues(Scope scope) {
    return orderBy(List.of(choices.pick(Scope.ofKind(scope.columns(), INTEGER)))) + frame("RANGE");
  }

  private String peerFrame() {
    return choices.maybe(30, () -> " RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING");
  }

  private String frame(String unit) {
    return " %s BETWEEN %s"
        .formatted(
            unit,
            choices.word(
                "UNBOUNDED PRECEDING AND CURRENT ROW",
                "1 PRECEDING AND CURRENT ROW",
                "1 PRECEDING AND 1 FOLLOWING",
                "2 PRECEDING AND 1 PRECEDING",
                "1 FOLLOWING AND UNBOUNDED FOLLOWING",
                "UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING"));
  }

  private String fill(Templates templates, Kind same, Scope scope) {
    return templates.fill(choices, same, kind -> expressions.of(kind, scope, 1));
  }
}

package org.ulamdb.oracle;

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

/** Generates scalar expressions that cannot fail, and whose values do not hang on rounding. */
final class Expressions {
  private static final Templates ANY_KIND =
      new Templates(
          """
          coalesce($same, $same)
          CASE WHEN $boolean THEN $same ELSE $same END
          CASE WHEN $boolean THEN $same WHEN $boolean THEN $same END
          CASE $integer WHEN 0 THEN $same WHEN 1 THEN $same ELSE $same END
          greatest($same, $same)
          least($same, $same)
          """);

  private static final Map<Kind, Templates> OPERATIONS =
      Map.of(
          INTEGER,
          new Templates(
              """
              ($integer + $integer)
              ($integer - $integer)
              ($integer * $integer % 5)
              ($integer % 2)
              (- $integer)
              abs($integer)
              nullif($integer, $integer)
              CASE WHEN $integer1 <> 0 THEN 7 % $integer1 ELSE 0 END
              length($text)
              strpos($text, 'b')
              month($date)
              (EXTRACT(year FROM $date) - 2020)
              (($date - $date) % 7)
              CAST($boolean AS INTEGER)
              CAST(sign($real) AS INTEGER)
              CAST(floor(least(greatest($real, -3e0), 3e0)) AS INTEGER)
              """),
          REAL,
          new Templates(
              """
              ($real + $real)
              ($real - $integer)
              ($real * $real)
              ($integer / 2)
              ($integer / nullif($integer, 0))
              CASE WHEN $integer1 = 0 THEN NULL ELSE $real / $integer1 END
              CASE WHEN $real1 >= 0 THEN sqrt($real1) END
              abs($real)
              floor($real)
              round($real)
              nullif($real, $real)
              CAST($integer AS DOUBLE)
              CAST($decimal AS DOUBLE)
              """),
          DECIMAL,
          new Templates(
              """
              ($decimal + $decimal)
              ($decimal - CAST($integer AS INTEGER))
              abs($decimal)
              """),
          TEXT,
          new Templates(
              """
              ($text || $text)
              upper($text)
              lower($text)
              substring($text, 1, 1)
              replace($text, 'a', 'b')
              concat($text, $integer)
              nullif($text, $text)
              CAST($integer AS VARCHAR)
              CAST($date AS VARCHAR)
              """),
          DATE,
          new Templates(
              """
              ($date + CAST($integer AS INTEGER))
              CAST($date + INTERVAL 1 MONTH AS DATE)
              CAST(date_trunc('month', $date) AS DATE)
              last_day($date)
              """),
          BOOLEAN,
          new Templates(
              """
              ($boolean OR $boolean)
              ($boolean AND $boolean)
              (NOT $boolean)
              ($boolean IS NOT FALSE)
              ($boolean IS TRUE)
              ($integer IS NULL)
              ($real IS NOT NULL)
              ($integer BETWEEN $integer AND 3)
              ($integer IN (0, 1, $integer))
              ($text NOT IN ('a', $text))
              ($text LIKE 'a%')
              ($integer <= $real)
              ($decimal > $integer)
              ($rounded > 0.318309886e0)
              CASE WHEN $integer1 <> 0 THEN 2 / $integer1 >= 1 ELSE TRUE END
              """),
          ROUNDED,
          new Templates(
              """
              ($rounded + $real)
              ($rounded * 0.1e0)
              exp(least($real, 3e0))
              CASE WHEN $real1 > 0 THEN ln($real1) END
              power(abs($real), 1.5e0)
              sin($real)
              """));

  private final Choices choices;
  private final Queries queries;
  private final Aggregations aggregations;

  Expressions(Choices choices, Queries queries) {
    this.choices = choices;
    this.queries = queries;
    this.aggregations = new Aggregations(choices, this);
  }

  Aggregations aggregations() {
    return aggregations;
  }

  /** An expression with at most so many levels of operations. */
  String of(Kind kind, Scope scope, int depth) {
    int compound = depth > 0 ? 1 : 0;
    int nested = scope.nesting() > 0 ? compound : 0;
    return choices.oneOf(
        option(kind == BOOLEAN ? 3 : 10, () -> leaf(kind, scope)),
        option(kind == BOOLEAN ? 10 * compound : 0, () -> comparison(scope, depth - 1)),
        option(6 * compound, () -> fill(OPERATIONS.get(kind), kind, scope, depth - 1)),
        option(2 * compound, () -> fill(ANY_KIND, kind, scope, depth - 1)),
        option(kind == BOOLEAN ? 8 * nested : 0, () -> subqueryTest(scope)),
        option(nested, () -> "(" + queries.scalar(kind, scope.inside()) + ")"));
  }

  /** A column or an aggregate if there is one, and at times a literal. */
  String leaf(Kind kind, Scope scope) {
    List<String> own = Scope.ofKind(scope.columns(), kind);
    List<String> outer = Scope.ofKind(scope.outer(), kind);
    return choices.oneOf(
        option(own.isEmpty() ? 0 : 12, () -> choices.pick(own)),
        option(
            scope.grouped().isEmpty() ? 0 : 20,
            () -> aggregations.aggregate(kind, scope.grouped().orElseThrow())),
        option(kind == ROUNDED ? 6 : 0, () -> leaf(REAL, scope)),
        option(2, () -> kind.literal(choices)),
        option(outer.isEmpty() ? 0 : 3, () -> choices.pick(outer)));
  }

  /** A comparison of a value from one scope with a value from another. */
  String link(Scope left, Scope right) {
    List<Kind> shared = Kind.EXACT.stream().filter(left::has).filter(right::has).toList();
    Kind kind = shared.isEmpty() ? INTEGER : choices.pick(shared);
    return "(%s %s %s)"
        .formatted(
            side(kind, left),
            choices.oneOf(option(3, () -> "="), option(2, this::comparator)),
            side(kind, right));
  }

  private String side(Kind kind, Scope scope) {
    return choices.oneOf(
        option(5, () -> leaf(kind, scope)),
        option(1, () -> of(kind, scope.withoutSubqueries(), 1)));
  }

  private String comparison(Scope scope, int depth) {
    Kind kind = comparable(scope);
    return "(%s %s %s)".formatted(of(kind, scope, depth), comparator(), of(kind, scope, depth));
  }

  private Kind comparable(Scope scope) {
    return choices.pick(
        Kind.EXACT.stream().filter(kind -> kind == INTEGER || scope.has(kind)).toList());
  }

  private String comparator() {
    return choices.word(
        "=", "<>", "<=", ">=", "<", ">", "IS DISTINCT FROM", "IS NOT DISTINCT FROM");
  }

  private String subqueryTest(Scope scope) {
    Kind kind = comparable(scope);
    Scope inside = scope.inside();
    return choices.oneOf(
        option(
            4,
            () ->
                "(%s (%s))"
                    .formatted(
                        choices.word("EXISTS", "NOT EXISTS"), queries.of(List.of(kind), inside))),
        option(
            6,
            () ->
                "(%s %s (%s))"
                    .formatted(
                        side(kind, scope),
                        choices.word(
                            "IN", "IN", "NOT IN", "NOT IN", "= ANY", "<> ANY", "> ANY", "<= ANY",
                            "= ALL", "<> ALL", ">= ALL", "< ALL"),
                        queries.of(List.of(kind), inside))),
        option(
            3,
            () ->
                "(%s %s (%s))"
                    .formatted(side(kind, scope), comparator(), queries.scalar(kind, inside))));
  }

  private String fill(Templates templates, Kind same, Scope scope, int depth) {
    return templates.fill(choices, same, kind -> of(kind, scope, depth));
  }
}

package org.ulamdb.oracle;

import static org.ulamdb.oracle.Choices.option;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.oracle.Scope.Column;

/** Generates FROM clauses. */
final class Sources {
  private static final List<Column> TABLE_COLUMNS =
      List.of(
          new Column("k", Kind.INTEGER),
          new Column("n", Kind.INTEGER),
          new Column("x", Kind.REAL),
          new Column("m", Kind.DECIMAL),
          new Column("s", Kind.TEXT),
          new Column("d", Kind.DATE),
          new Column("b", Kind.BOOLEAN));

  /** Something to select from. It has an integer column. */
  record Source(String sql, List<Column> columns) {}

  private final Choices choices;
  private final Queries queries;
  private final Expressions expressions;
  private final boolean random;
  private int aliases;

  Sources(Choices choices, Queries queries, Expressions expressions, boolean random) {
    this.choices = choices;
    this.queries = queries;
    this.expressions = expressions;
    this.random = random;
  }

  Source from(Scope scope) {
    return choices.oneOf(
        option(8, () -> single(scope)),
        option(scope.nesting() > 0 ? 5 : 2, () -> joined(scope)),
        option(1, () -> fullJoin(scope.uncorrelated())));
  }

  Source joined(Scope scope) {
    Source two = join(single(scope), scope);
    return choices.oneOf(option(2, () -> two), option(1, () -> join(two, scope)));
  }

  /** A subquery in FROM, with columns of some kinds after its integer. */
  Source derived(List<Kind> others, Scope inside) {
    List<Kind> kinds = Stream.concat(Stream.of(Kind.INTEGER), others.stream()).toList();
    return new Source(
        "(" + queries.of(kinds, inside) + ")",
        IntStream.range(0, kinds.size()).mapToObj(i -> new Column("c" + i, kinds.get(i))).toList());
  }

  /** A WITH clause, and a join that uses its query twice. */
  Source namedTwice(StringBuilder with, Scope scope) {
    Source body = derived(someKinds(), scope.inside());
    Source named = new Source(newName(), body.columns());
    with.append("WITH ").append(named.sql()).append(" AS ").append(body.sql()).append(' ');
    return joinOn(aliased(named), choices.word("JOIN", "LEFT JOIN"), aliased(named), scope);
  }

  /** A name for a WITH item. */
  String newName() {
    return "w" + aliases++;
  }

  /** Something joined to a table. */
  Source withTable(Source left, Scope scope) {
    return joinOn(left, choices.word("JOIN", "JOIN", "LEFT JOIN"), single(scope), scope);
  }

  Source aliased(Source source) {
    String alias = "t" + aliases++;
    return new Source(
        source.sql() + " " + alias,
        source.columns().stream()
            .map(column -> new Column(alias + "." + column.sql(), column.kind()))
            .toList());
  }

  private Source single(Scope scope) {
    return aliased(
        choices.oneOf(
            option(12, () -> new Source(table(), TABLE_COLUMNS)),
            option(1, this::guardedByFilter),
            option(scope.nesting() > 0 ? 5 : 0, () -> derived(someKinds(), scope.inside()))));
  }

  private String table() {
    return choices.oneOf(
        option(10, () -> choices.word("plain", "plain", "twins")),
        option(random ? 20 : 0, () -> choices.word("varied", "mixed")),
        option(random ? 16 : 0, () -> choices.word("sparse", "repeated", "walks")),
        option(random ? 2 : 0, () -> choices.word("rare", "rare", "absent")),
        option(1, () -> choices.word("twins", "vacant")));
  }

  /** A division that fails if it is moved before the filter. */
  private Source guardedByFilter() {
    return new Source(
        "(SELECT k, 6 / n AS x, s FROM " + table() + " WHERE n <> 0)",
        List.of(
            new Column("k", Kind.INTEGER), new Column("x", Kind.REAL), new Column("s", Kind.TEXT)));
  }

  private List<Kind> someKinds() {
    return choices.several(1, 3, queries::anyKind);
  }

  private Source join(Source left, Scope scope) {
    return choices.oneOf(
        option(1, () -> pair(left, "CROSS JOIN", single(scope), "")),
        option(
            8,
            () ->
                joinOn(
                    left,
                    choices.word("JOIN", "JOIN", "LEFT JOIN", "LEFT JOIN", "RIGHT JOIN"),
                    single(scope),
                    scope)),
        option(2, () -> semiJoin(left, scope)),
        option(2, () -> asOfJoin(left)),
        option(scope.nesting() > 0 ? 2 : 0, () -> lateral(left, scope)));
  }

  private Source semiJoin(Source left, Scope scope) {
    Scope inside = scope.withoutSubqueries();
    Source joined = joinOn(left, choices.word("SEMI JOIN", "ANTI JOIN"), single(scope), inside);
    return new Source(joined.sql(), left.columns());
  }

  /** Only the time of the right side is used further, as DuckDB takes any of the rows that tie. */
  private Source asOfJoin(Source left) {
    Source right =
        aliased(new Source("(SELECT k, n FROM " + table() + ")", TABLE_COLUMNS.subList(0, 2)));
    List<String> integers =
        left.columns().stream()
            .filter(each -> each.kind() == Kind.INTEGER)
            .map(Column::sql)
            .toList();
    String key = right.columns().get(0).sql();
    String time = right.columns().get(1).sql();
    String condition =
        " ON %s %s %s AND %s %s %s"
            .formatted(
                integers.get(0),
                choices.word("=", "IS NOT DISTINCT FROM", "<>"),
                key,
                integers.get(integers.size() - 1),
                choices.word(">=", ">", "<=", "<"),
                time);
    Source joined = pair(left, choices.word("ASOF JOIN", "ASOF LEFT JOIN"), right, condition);
    return new Source(
        joined.sql(), joined.columns().stream().filter(each -> !each.sql().equals(key)).toList());
  }

  /** A FULL JOIN in a random query cannot depend on an outer row. */
  private Source fullJoin(Scope scope) {
    return joinOn(single(scope), "FULL JOIN", single(scope), scope);
  }

  private Source lateral(Source left, Scope scope) {
    Source right = aliased(derived(someKinds(), scope.with(left.columns()).inside()));
    return choices.oneOf(
        option(1, () -> pair(left, "CROSS JOIN LATERAL", right, "")),
        option(1, () -> pair(left, "LEFT JOIN LATERAL", right, " ON TRUE")));
  }

  private Source joinOn(Source left, String join, Source right, Scope scope) {
    Scope all = scope.with(pair(left, join, right, "").columns());
    // The ON of a RIGHT or FULL join cannot hold a subquery.
    Scope both =
        join.startsWith("RIGHT") || join.startsWith("FULL") ? all.withoutSubqueries() : all;
    String link =
        expressions.link(
            scope.uncorrelated().with(left.columns()), scope.uncorrelated().with(right.columns()));
    String more =
        choices.maybe(
            35, () -> choices.word(" AND ", " OR ") + expressions.of(Kind.BOOLEAN, both, 1));
    return pair(left, join, right, " ON " + link + more);
  }

  private static Source pair(Source left, String join, Source right, String condition) {
    return new Source(
        left.sql() + " " + join + " " + right.sql() + condition,
        Stream.concat(left.columns().stream(), right.columns().stream()).toList());
  }
}

package org.ulamdb.oracle;

import static java.util.stream.Collectors.joining;
import static org.ulamdb.oracle.Choices.option;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.oracle.Scope.Column;
import org.ulamdb.oracle.Sources.Source;

/** Generates queries whose columns have given kinds and are named c0, c1 and so on. */
final class Queries {
  private final Choices choices;
  private final Expressions expressions;
  private final Aggregations aggregations;
  private final Sources sources;

  /** Unless {@code random}, the queries use only ordinary tables. */
  Queries(Choices choices, boolean random) {
    this.choices = choices;
    this.expressions = new Expressions(choices, this);
    this.aggregations = expressions.aggregations();
    this.sources = new Sources(choices, this, expressions, random);
  }

  Kind anyKind() {
    return choices.oneOf(option(5, () -> choices.pick(Kind.EXACT)), option(1, () -> Kind.ROUNDED));
  }

  String of(List<Kind> kinds, Scope scope) {
    int exact = kinds.contains(Kind.ROUNDED) ? 0 : 1;
    int nested = scope.nesting() > 0 ? 1 : 0;
    return choices.oneOf(
        option(9, () -> select(kinds, scope, sources.from(scope))),
        option(5, () -> grouped(kinds, scope)),
        option(2, () -> aggregated(kinds, scope)),
        option(2 * exact, () -> sorted(kinds, scope) + limit()),
        option(4 * nested, () -> setOperation(kinds, scope)),
        option(4 * nested, () -> windowed(kinds, scope)),
        option(nested, () -> withNamedQuery(kinds, scope)),
        option(2 * nested * exact, () -> inShortForm(kinds, scope)),
        option(3 * nested * exact, () -> recursive(kinds, scope)));
  }

  /** A query with one column and at most one row. */
  String scalar(Kind kind, Scope scope) {
    return choices.oneOf(
        option(3, () -> aggregated(List.of(kind), scope)),
        option(kind == Kind.ROUNDED ? 0 : 1, () -> sorted(List.of(kind), scope) + " LIMIT 1"));
  }

  /** A query sorted by all its columns, so that only equal rows tie. */
  String sorted(List<Kind> kinds, Scope scope) {
    return choices.oneOf(
            option(4, () -> select(kinds, scope, sources.from(scope))),
            option(2, () -> grouped(kinds, scope)),
            option(scope.nesting() > 0 ? 1 : 0, () -> setOperation(kinds, scope)))
        + aggregations.orderBy(IntStream.range(0, kinds.size()).mapToObj(i -> "c" + i).toList());
  }

  /** The commonest question to a model: totals of products over a join. */
  String totals(Scope scope) {
    Source source = sources.joined(scope);
    Scope rows = scope.with(source.columns());
    List<String> keys = choices.several(0, 2, () -> key(rows, false).sql());
    List<String> sums = choices.several(1, 2, () -> aggregations.sumOfProducts(rows));
    return Stream.concat(keys.stream(), sums.stream()).collect(joining(", ", "SELECT ", ""))
        + fromWhere(source, rows)
        + (keys.isEmpty() ? "" : " GROUP BY " + String.join(", ", keys));
  }

  private String limit() {
    return choices.word(" LIMIT 1", " LIMIT 2", " LIMIT 4", " LIMIT 2 OFFSET 1", " OFFSET 1");
  }

  private String select(List<Kind> kinds, Scope scope, Source source) {
    Scope rows = scope.with(source.columns());
    return "SELECT " + distinct(kinds) + values(kinds, rows) + fromWhere(source, rows);
  }

  private String distinct(List<Kind> kinds) {
    return choices.maybe(kinds.contains(Kind.ROUNDED) ? 0 : 15, () -> "DISTINCT ");
  }

  private String aggregated(List<Kind> kinds, Scope scope) {
    Source source = sources.from(scope);
    Scope rows = scope.with(source.columns());
    Scope all = rows.groupedBy(List.of());
    return "SELECT "
        + items(
            kinds,
            i ->
                i == 0
                    ? aggregations.aggregate(kinds.get(0), rows)
                    : expressions.of(kinds.get(i), all, 1))
        + fromWhere(source, rows)
        + having(10, all);
  }

  /**
   * DuckDB can lose the grand total of a correlated ROLLUP that has no rows, so none is. A sum can
   * be random in one grouping set and ordinary in another, which no {@link SumReadings reading}
   * says, so there the query itself makes its NULL a 0.
   */
  private String grouped(List<Kind> kinds, Scope scope) {
    List<String> sets = List.of("ROLLUP (%s)", "CUBE (%s)", "GROUPING SETS ((%s), ())");
    return choices.oneOf(
        option(4, () -> grouped(kinds, scope, "%s")),
        option(
            1,
            () ->
                SumReadings.zeroFilled(grouped(kinds, scope.uncorrelated(), choices.pick(sets)))));
  }

  private String grouped(List<Kind> kinds, Scope scope, String form) {
    Source source = sources.from(scope);
    Scope rows = scope.with(source.columns());
    // In a ROLLUP it would be open whether a + 1 means the key a + 1 or one more than the key a.
    List<Column> keys =
        choices.several(1, 2, () -> key(rows, form.equals("%s"))).stream().distinct().toList();
    Scope groups = rows.groupedBy(keys);
    return "SELECT "
        + distinct(kinds)
        + values(kinds, groups)
        + fromWhere(source, rows)
        + " GROUP BY "
        + form.formatted(keys.stream().map(Column::sql).collect(joining(", ")))
        + having(30, groups);
  }

  private Column key(Scope rows, boolean mayCompute) {
    Column column =
        choices.pick(rows.columns().stream().filter(each -> each.kind() != Kind.ROUNDED).toList());
    Scope own = rows.uncorrelated().withoutSubqueries();
    return choices.oneOf(
        option(4, () -> column),
        option(
            mayCompute ? 1 : 0,
            () ->
                new Column(
                    "%s(%s, %s)"
                        .formatted(
                            choices.word("coalesce", "nullif", "least"),
                            column.sql(),
                            expressions.of(column.kind(), own, 1)),
                    column.kind(),
                    true)));
  }

  private String having(int percent, Scope groups) {
    return choices.maybe(percent, () -> " HAVING " + expressions.of(Kind.BOOLEAN, groups, 2));
  }

  private String setOperation(List<Kind> kinds, Scope scope) {
    String operator =
        kinds.contains(Kind.ROUNDED)
            ? "UNION ALL"
            : choices.word(
                "UNION ALL", "UNION", "EXCEPT", "EXCEPT ALL", "INTERSECT", "INTERSECT ALL");
    return "(%s) %s (%s)".formatted(of(kinds, scope.inside()), operator, of(kinds, scope.inside()));
  }

  private String windowed(List<Kind> kinds, Scope scope) {
    List<Kind> inputs =
        kinds.stream().map(kind -> kind == Kind.ROUNDED ? Kind.REAL : kind).toList();
    Source source = sources.aliased(sources.derived(inputs, scope.inside()));
    Scope rows = scope.with(source.columns());
    Scope own = rows.uncorrelated().withoutSubqueries();
    return "SELECT "
        + items(
            kinds,
            i ->
                choices.oneOf(
                    option(i == 0 ? 0 : 3, () -> expressions.leaf(kinds.get(i), rows)),
                    option(2, () -> aggregations.windowOfPeers(kinds.get(i), own)),
                    option(i == 0 ? 3 : 0, () -> aggregations.windowOfRows(kinds.get(i), own))))
        + fromWhere(source, rows);
  }

  /** A query in one of DuckDB's short forms, over another. */
  private String inShortForm(List<Kind> kinds, Scope scope) {
    String rows = "(" + of(kinds, scope.inside().uncorrelated()) + ")";
    String columns = IntStream.range(0, kinds.size()).mapToObj(i -> "c" + i).collect(joining(", "));
    String spare = "(SELECT 0 AS spare, * FROM " + rows + ")";
    return choices.word(
        "FROM " + rows + " ORDER BY ALL DESC" + limit(),
        "FROM " + spare + " SELECT * EXCLUDE (spare) REPLACE (nullif(c0, c0) AS c0),",
        "SELECT DISTINCT ON (c0) * FROM " + rows + " ORDER BY " + columns,
        "SELECT " + columns + " FROM (FROM " + rows + " UNION BY NAME FROM " + spare + ")",
        "SELECT " + columns + " FROM " + spare + " PIVOT (COUNT(*) FOR spare IN (0, 1))",
        "SELECT "
            + columns
            + " FROM (SELECT *, c0 AS a, c0 AS b FROM "
            + rows
            + ") UNPIVOT (v FOR n IN (a, b))");
  }

  /**
   * A recursion that counts its rounds, and so ends. DuckDB casts the step to the start's types
   * where Ulam widens those, so both are cast to the same.
   */
  private String recursive(List<Kind> kinds, Scope scope) {
    Scope inside = scope.inside();
    String name = sources.newName();
    List<Column> columns =
        IntStream.range(0, kinds.size()).mapToObj(i -> new Column("c" + i, kinds.get(i))).toList();
    Source previous =
        sources.aliased(
            new Source(
                name,
                Stream.concat(Stream.of(new Column("depth", Kind.INTEGER)), columns.stream())
                    .toList()));
    String cast = items(kinds, i -> kinds.get(i).cast("c" + i));
    return "WITH RECURSIVE %s AS (SELECT 0 AS depth, %s FROM (%s) %s SELECT depth, %2$s FROM (%s)) SELECT %s FROM %1$s"
        .formatted(
            name,
            cast,
            select(kinds, inside, sources.from(inside)),
            choices.word("UNION ALL", "UNION"),
            recursiveStep(kinds, previous, inside),
            columns.stream().map(Column::sql).collect(joining(", ")));
  }

  private String recursiveStep(List<Kind> kinds, Source previous, Scope scope) {
    Column depth = previous.columns().get(0);
    Source source =
        choices.oneOf(
            option(1, () -> previous), option(2, () -> sources.withTable(previous, scope)));
    Scope rows = scope.with(source.columns());
    String from =
        " FROM %s WHERE %s < 2%s"
            .formatted(
                source.sql(),
                depth.sql(),
                choices.maybe(50, () -> " AND " + expressions.of(Kind.BOOLEAN, rows, 1)));
    String next = "SELECT " + depth.sql() + " + 1 AS depth, ";
    return choices.oneOf(
        option(3, () -> next + values(kinds, rows) + from),
        option(
            2,
            () -> {
              List<Column> keys = Stream.of(depth, key(rows, false)).distinct().toList();
              return next
                  + values(kinds, rows.groupedBy(keys))
                  + from
                  + " GROUP BY "
                  + keys.stream().map(Column::sql).collect(joining(", "));
            }),
        option(
            1,
            () ->
                "SELECT MAX(%s) + 1 AS depth, %s%s HAVING COUNT(*) > 0"
                    .formatted(depth.sql(), values(kinds, rows.groupedBy(List.of())), from)));
  }

  private String withNamedQuery(List<Kind> kinds, Scope scope) {
    StringBuilder with = new StringBuilder();
    Source twice = sources.namedTwice(with, scope);
    return with + select(kinds, scope, twice);
  }

  private String values(List<Kind> kinds, Scope scope) {
    return items(kinds, i -> expressions.of(kinds.get(i), scope, scope.nesting() > 0 ? 2 : 1));
  }

  private static String items(List<Kind> kinds, IntFunction<String> item) {
    return IntStream.range(0, kinds.size())
        .mapToObj(i -> item.apply(i) + " AS c" + i)
        .collect(joining(", "));
  }

  private String fromWhere(Source source, Scope rows) {
    String correlation =
        choices.maybe(
            rows.outer().isEmpty() ? 0 : 60,
            () -> expressions.link(rows.uncorrelated(), Scope.empty(0).with(rows.outer())));
    String condition = choices.maybe(35, () -> expressions.of(Kind.BOOLEAN, rows, 2));
    String both =
        correlation.isEmpty() || condition.isEmpty()
            ? correlation + condition
            : correlation + choices.word(" AND ", " AND ", " OR ") + condition;
    return " FROM " + source.sql() + (both.isEmpty() ? "" : " WHERE " + both);
  }
}

package org.ulamdb.method.expectation;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Writes random queries for expectations, over tables with variables of many kinds. */
final class ExpectationQueries {
  static final String TABLES =
      """
      CREATE TABLE base AS SELECT * FROM (VALUES (1, 0, 1.0e0), (2, 0, 2.0e0), (3, 1, 0.5e0), (4, 1, NULL)) v(id, g, w);
      CREATE TABLE common AS WITH c AS DiscreteChoice(VALUES (1, 2), (2, 1), (NULL, 1))
        SELECT Normal(0, 1) AS f, Gamma(4, 0.5) AS rate, value AS pick FROM c;
      CREATE TABLE joint AS WITH j AS MDNormal((SELECT id, g FROM base), (VALUES (1, 1, 1), (2, 2, 2), (3, 3, 1), (4, 4, 1), (1, 2, 1), (1, 3, -0.5)))
        SELECT id, value AS j FROM j;
      CREATE TABLE t AS
        SELECT id, g, w, f, pick, j, Normal(w, 1) AS z, Normal(f, 0.5) AS h, Exponential(1) AS e, Uniform(-1, 2) AS u, Beta(2, 3) AS s,
          Poisson(1.5) AS n, Poisson(rate) AS m, Bernoulli(0.4) AS b, DiscreteUniform(-1, 3) AS d
        FROM base JOIN joint USING (id), common;
      CREATE TABLE one AS REPAIR KEY g IN base WEIGHT BY id;
      """;

  private static final List<String> COLUMNS =
      List.of("z", "h", "e", "u", "s", "n", "m", "b", "d", "f", "j", "pick", "w");
  private static final List<String> NUMBERS = List.of("0", "1", "2", "-1", "0.5", "1.5e0", "3");

  private final SplittableRandom random;

  /** A query mentions few columns, so that they meet more than once. */
  private final List<String> columns = new ArrayList<>();

  /**
   * A query whose columns are its keys, and then p, pe, x and xe: a probability and a further
   * figure, each with its standard error.
   */
  record Question(String sql, int keys) {}

  ExpectationQueries(long seed) {
    random = new SplittableRandom(seed);
    for (int i = random.nextInt(3); i >= 0; i--) {
      columns.add(any(COLUMNS));
    }
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Fills each # with a number, each @ with an expression and each ? with a condition. */
  private String fill(String template, int depth) {
    return Pattern.compile("[#@?]")
        .matcher(template)
        .replaceAll(
            hole ->
                hole.group().equals("#")
                    ? any(NUMBERS)
                    : hole.group().equals("@") ? value(depth - 1) : condition(depth - 1));
  }

  private String value(int depth) {
    if (depth <= 0 || random.nextInt(4) == 0) {
      return any(columns);
    }
    return fill(
        any(
            List.of(
                "(@ + @)",
                "(@ - @)",
                "(# * @ + #)",
                "(@ * @)",
                "(@ / 2)",
                "abs(@)",
                "greatest(@, #)",
                "least(@, @)",
                "exp(-abs(@))",
                "sqrt(abs(@))",
                "floor(@)",
                "coalesce(@, #)",
                "nullif(@, #)",
                "CASE WHEN ? THEN @ ELSE @ END",
                "CASE WHEN ? THEN @ END",
                "(@ / (1 + abs(@)))")),
        depth);
  }

  private String condition(int depth) {
    List<String> atoms =
        List.of(
            "@ > #",
            "@ <= #",
            "@ >= @",
            "@ < @ + #",
            "@ = #",
            "@ <> #",
            "@ BETWEEN -1 AND #",
            "@ IN (0, #, 2)",
            "@ IS NOT NULL");
    return depth <= 0 || random.nextBoolean()
        ? fill(any(atoms), depth + 1)
        : fill(any(List.of("(? AND ?)", "(? OR ?)", "NOT (?)", "(?) IS NOT TRUE")), depth);
  }

  private String rows() {
    return fill(
        any(
            List.of(
                "SELECT id, g, @ AS v FROM t WHERE ?",
                "SELECT id, g, @ AS v FROM t WHERE ? AND ?",
                "SELECT id, g, @ AS v FROM t WHERE id IN (SELECT id FROM one) AND ?",
                "SELECT id, g, @ AS v FROM t AS a WHERE NOT EXISTS (SELECT 1 FROM t WHERE id = a.id + 1 AND ?)",
                "SELECT a.id, a.g, a.v - c.v AS v FROM (SELECT id, g, @ AS v FROM t) a JOIN (SELECT id, @ AS v FROM t WHERE ?) c ON c.id = a.id + 1 AND a.v > c.v",
                "SELECT g AS id, g, SUM(@) AS v FROM t WHERE ? GROUP BY g HAVING COUNT(*) > 1 OR MAX(@) > #",
                "SELECT id, id AS g, id AS v FROM (SELECT g AS id FROM t WHERE ? EXCEPT SELECT id - 1 FROM t WHERE ?) x")),
        2);
  }

  Question next() {
    String figure =
        any(
            List.of(
                "expectation(v)",
                "moment(v, 2)",
                "expected_sum(v)",
                "expected_count(v)",
                "expected_avg(v)",
                "expected_max(v)",
                "expected_min(v)"));
    boolean perRow = !figure.startsWith("expected_");
    List<String> keys =
        perRow ? List.of("id") : List.of("g", "v > 1").subList(0, random.nextInt(3));
    String probability = perRow ? "conf()" : "aconf()";
    // Totals alone take a way of their own, which holds no group.
    String first =
        figure.matches("expected_(sum|count).*") && random.nextBoolean()
            ? "expected_count(*)"
            : probability;
    return new Question(
        "SELECT %s%s AS p, standard_error(p) AS pe, %s AS x, standard_error(x) AS xe FROM (%s) r%s"
            .formatted(
                keys.stream().map(key -> key + ", ").collect(joining()),
                first,
                figure,
                rows(),
                perRow || keys.isEmpty() ? "" : " GROUP BY ALL"),
        keys.size());
  }
}

package org.ulamdb.bench.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A sum over rows that each have their own parameters, in Ulam's SQL and in DuckDB's. NumPy's
 * versions are in bench/numpy_models.py.
 */
enum SumModel {
  NORMAL("Normal", "100 * u AS mean, 1 + 20 * v AS sd", "Normal(mean, sd)"),
  LOGNORMAL("LogNormal", "5 + 3 * u AS meanlog, 0.2 + v AS sdlog", "LogNormal(meanlog, sdlog)"),
  GAMMA("Gamma", "0.5 * power(20, u) AS shape, 100 + 900 * v AS scale", "Gamma(shape, scale)"),
  POISSON("Poisson", "0.1 * power(500, u) AS mean", "Poisson(mean)"),
  BERNOULLI("Bernoulli", "0.001 * power(500, u) AS p", "Bernoulli(p)"),
  CHOICE(
      "DiscreteChoice",
      """
      10 * u AS value1, 1 + 9 * v AS weight1, 100 * u AS value2, 1 + 3 * u AS weight2,
      300 * u AS value3, 2 - v AS weight3, 1000 * u AS value4, 1 - u AS weight4,
      5000 * u AS value5, v / 2 AS weight5""",
      "outcome.value"),
  GROUPED("100 groups", NORMAL.columns + ", id % 100 AS region", NORMAL.draw),
  FILTER("filter", NORMAL.columns + ", 100 * u + 10 AS retention", NORMAL.draw),
  JOIN("join", "1000 * u AS amount, 1 + id % 91 AS best", "DiscreteUniform(best, best + 9)");

  static final int OUTCOMES = 5;

  /** DuckDB has only a uniform generator, so this is the Box-Muller transform. */
  private static final String Z = "sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random())";

  /** Marsaglia and Tsang's method, which a recursive query repeats for the rejected rows. */
  private static final String GAMMAS =
      """
      (WITH RECURSIVE tries(world, d, factor, x) AS (
         SELECT world, shape + (shape < 1)::INTEGER - 1 / 3,
                CASE WHEN shape < 1 THEN scale * power(random(), 1 / shape) ELSE scale END, NULL::DOUBLE
         FROM pairs
         UNION ALL
         SELECT world, d, factor,
                CASE WHEN t <= 0 THEN NULL
                     WHEN ln(1 - random()) < z * z / 2 + d * (1 - t * t * t + 3 * ln(t))
                     THEN factor * d * t * t * t END
         FROM (SELECT *, 1 + z / sqrt(9 * d) AS t FROM (SELECT *, %s AS z FROM tries WHERE x IS NULL)))
       FROM tries)"""
          .formatted(Z);

  final String label;
  private final String columns;
  private final String draw;

  SumModel(String label, String columns, String draw) {
    this.label = label;
    this.columns = columns;
    this.draw = draw;
  }

  /** Whether it is a plain sum of one VG function, which its label then names. */
  boolean isFamily() {
    return compareTo(CHOICE) <= 0;
  }

  /** The ordinary tables, for either system. Each row has its own u and v between 0 and 1. */
  private List<String> tables(int rows) {
    List<String> statements = new ArrayList<>();
    statements.add(
        """
        CREATE TABLE parameters AS SELECT id, %s
        FROM (SELECT id, (1 + id * 7919 %% 10007) / 10008 AS u, (1 + id * 3571 %% 9973) / 9974 AS v
              FROM generate_series(1, %s) g(id))"""
            .formatted(columns, rows));
    if (this == JOIN) {
      statements.add(
          "CREATE TABLE rates AS SELECT grade, power(grade / 100, 2) AS rate"
              + " FROM generate_series(1, 100) g(grade)");
    }
    return statements;
  }

  List<String> ulamDefinitions(int rows) {
    List<String> statements = tables(rows);
    if (this == CHOICE) {
      statements.add(
          IntStream.rangeClosed(1, OUTCOMES)
              .mapToObj(
                  k ->
                      "SELECT id, value%s AS value, weight%<s AS weight FROM parameters"
                          .formatted(k))
              .collect(Collectors.joining(" UNION ALL ", "CREATE TABLE outcomes AS ", "")));
      statements.add(
          """
          CREATE TABLE draws AS FOR EACH p IN parameters
          WITH outcome AS DiscreteChoice(SELECT value, weight FROM outcomes WHERE id = p.id)
          SELECT %s AS x FROM outcome"""
              .formatted(draw));
    } else {
      statements.add("CREATE TABLE draws AS SELECT *, %s AS x FROM parameters".formatted(draw));
    }
    return statements;
  }

  Simulation simulation() {
    return switch (this) {
      case GROUPED ->
          new Simulation("SELECT region, SUM(x) AS total FROM draws GROUP BY region", "total");
      case FILTER -> new Simulation("SELECT SUM(x) AS total FROM draws WHERE x > retention");
      case JOIN ->
          new Simulation("SELECT SUM(amount * rate) AS total FROM draws JOIN rates ON grade = x");
      default -> new Simulation("SELECT SUM(x) AS total FROM draws");
    };
  }

  List<String> duckDbDefinitions(int rows) {
    List<String> statements = tables(rows);
    if (this == POISSON) {
      statements.add(
          """
          CREATE TABLE cdfs AS
          SELECT id, k, SUM(p) OVER (PARTITION BY id ORDER BY k) - p AS below
          FROM (SELECT id, k, exp(k * ln(mean) - mean - lgamma(k + 1)) AS p
                FROM (SELECT *, unnest(range((20 + mean + 9 * sqrt(mean))::INTEGER)) AS k FROM parameters))""");
    }
    return statements;
  }

  /** The total in each world, from the rows cross joined with the worlds. */
  String crossJoin(int worlds) {
    String normals = "(SELECT *, mean + sd * " + Z + " AS x FROM pairs)";
    String values =
        switch (this) {
          case NORMAL -> normals;
          case LOGNORMAL -> "(SELECT world, exp(meanlog + sdlog * " + Z + ") AS x FROM pairs)";
          case GAMMA -> GAMMAS;
          case POISSON ->
              """
              (SELECT world, k AS x FROM (SELECT world, id, random() AS u FROM pairs) drawn
               ASOF JOIN cdfs ON drawn.id = cdfs.id AND u >= below)""";
          case BERNOULLI -> "(SELECT world, (random() < p)::INTEGER AS x FROM pairs)";
          case CHOICE ->
              """
              (SELECT world, CASE WHEN u < weight1 THEN value1 WHEN u < weight1 + weight2 THEN value2
                                  WHEN u < weight1 + weight2 + weight3 THEN value3
                                  WHEN u < weight1 + weight2 + weight3 + weight4 THEN value4 ELSE value5 END AS x
               FROM (SELECT *, random() * (weight1 + weight2 + weight3 + weight4 + weight5) AS u FROM pairs))""";
          case GROUPED -> "(SELECT world, SUM(x) AS x FROM " + normals + " GROUP BY world, region)";
          case FILTER -> normals + " WHERE x > retention";
          case JOIN ->
              """
              (SELECT world, amount * rate AS x
               FROM (SELECT *, best + floor(10 * random())::BIGINT AS drawn FROM pairs) JOIN rates ON grade = drawn)""";
        };
    return "WITH pairs AS (FROM parameters, range(%s) worlds(world)) SELECT SUM(x) FROM %s GROUP BY world"
        .formatted(worlds, values);
  }

  /** The rows' parameters, as NumPy and the bare kernel take them. */
  String input() {
    return "SELECT * EXCLUDE (id) FROM parameters" + (this == GROUPED ? " ORDER BY region" : "");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

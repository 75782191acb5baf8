package org.ulamdb.bench.query;

import java.util.List;
import java.util.concurrent.Callable;
import org.ulamdb.bench.query.Client.Row;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts how often the 90% intervals for the totals of simulated catalogues hold the truth. */
@Command(name = "catalogues", description = "Count how often intervals for forecast totals hold.")
final class CatalogueCoverageStudy implements Callable<Integer> {
  private static final int FULL_SEEDS = 200;
  private static final double LEAST = 0.86;
  private static final double MOST = 0.94;

  /** The units of the product p in the week t, given a fresh shock and a persistent one. */
  private enum Catalogue {
    INDEPENDENT("100 + 5 * p + Normal(0, 10)", "TRUE"),
    SHARED_SHOCK("100 + 5 * p + 8 * shock + Normal(0, 10)", "TRUE"),
    SHARED_DRIFT("100 + 5 * p + 4 * drift + Normal(0, 10)", "TRUE"),
    /** Slow movers, launches and withdrawals beside steady sellers. */
    MIXED(
        "Poisson(IF(p % 3 = 0, 0.4, 3 * p) * EXP(0.2 * shock))",
        "NOT (p % 5 = 1 AND t < 70 + p) AND NOT (p % 7 = 2 AND t > 60)");

    final String units;
    final String isOnSale;

    Catalogue(String units, String isOnSale) {
      this.units = units;
      this.isOnSale = isOnSale;
    }
  }

  @Option(names = "--seeds", description = "Catalogues of each kind (default: ${DEFAULT-VALUE}).")
  int seeds = FULL_SEEDS;

  @Option(names = "--products", description = "In each catalogue (default: ${DEFAULT-VALUE}).")
  int products = 12;

  @Override
  public Integer call() {
    boolean met = true;
    Report.header(List.of("catalogue", "four weeks, from PATHS, %", "one week, from ROLLUP, %"));
    for (Catalogue catalogue : Catalogue.values()) {
      try (Client client = new Client(Database.inMemory())) {
        client.run("SET confidence = 0.9");
        draw(client, catalogue);
        double paths = 0;
        double rollup = 0;
        for (int seed = 0; seed < seeds; seed++) {
          Row held = trial(client, seed);
          paths += held.number("paths") / seeds;
          rollup += held.number("rolled") / seeds;
        }
        Report.row(
            List.of(catalogue.name(), Report.figure(100 * paths), Report.figure(100 * rollup)));
        met &= Math.min(paths, rollup) > LEAST - 1e-9 && Math.max(paths, rollup) < MOST + 1e-9;
      }
    }
    return met || seeds < FULL_SEEDS ? 0 : 1;
  }

  /** The drift is an autoregression with the coefficient 0.8 and the variance 1. */
  private void draw(Client client, Catalogue catalogue) {
    client.run(
        """
        CREATE PROCESS market AS START SELECT Normal(0, 1) AS drift
          STEP SELECT 0.8 * drift + Normal(0, 0.6) AS drift, Normal(0, 1) AS shock;
        CREATE TABLE weeks AS FOR EACH s IN (SELECT i AS seed FROM generate_series(0, %s) g(i))
          WITH m AS market() STEPS 108 SELECT s.seed, m.step AS t, m.drift, m.shock FROM m;
        CREATE TABLE drawn AS SELECT seed, t, p, %s AS units FROM weeks, generate_series(1, %s) g(p) WHERE %s;
        CREATE TABLE catalogues AS
          SELECT seed, t, p, DATE '2022-01-03' + CAST(7 * t AS INTEGER) AS week, units
          FROM (SELECT * FROM drawn WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS) WHERE units <> 0;
        """
            .formatted(seeds - 1, catalogue.units, products, catalogue.isOnSale));
  }

  private static Row trial(Client client, int seed) {
    return client
        .run(
            """
            WITH own AS (SELECT * FROM catalogues WHERE seed = %s),
              past AS (SELECT * FROM own WHERE t <= 104),
              total AS (
                SELECT SUM(value) AS units
                FROM (FORECAST SUM(units) FROM past GROUP BY p OPTION (FORE_PERIOD = 4, PATHS = TRUE))
                WITH RESULTDISTRIBUTION MONTECARLO(1000) QUANTILES (0.05, 0.95)),
              levels AS (FORECAST SUM(units) FROM past GROUP BY ROLLUP (p) OPTION (FORE_PERIOD = 4))
            SELECT
              (SELECT IF(MIN(truth) BETWEEN MIN(value) AND MAX(value), 1, 0)
                FROM total, (SELECT SUM(units) AS truth FROM own WHERE t > 104)) AS paths,
              (SELECT IF(SUM(units) BETWEEN MIN(low) AND MIN(high), 1, 0)
                FROM own JOIN levels USING (week) WHERE t = 108 AND levels.p IS NULL) AS rolled
            """
                .formatted(seed))
        .get(0);
  }
}

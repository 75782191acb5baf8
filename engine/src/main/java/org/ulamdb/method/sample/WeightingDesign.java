package org.ulamdb.method.sample;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SqlLiterals;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/**
 * The sampling design: the seed, and the scales and groups of the measures from which a row's
 * weight follows. It is fixed when a sample is drawn afresh, and holds for the rows that are added
 * later.
 *
 * @param rows the size of the relation at that time
 * @param scales for each measure, about the mean of its absolute values
 * @param parts for each measure, the part whose weights follow it
 */
record WeightingDesign(long seed, long rows, List<Double> scales, List<Integer> parts) {
  /**
   * No measure counts for less than this share of its scale. Rows with 0 or NULL need a chance too,
   * and enough of them must be drawn for the variance of a COUNT to be estimated well. It costs a
   * SUM at most a tenth of its sample.
   */
  private static final double FLOOR = 0.1;

  /** Keeps the weight of an infinite measure finite. */
  private static final double CEILING = 1e30;

  private static final int SCALES_PER_OCTAVE = 4;
  private static final double TOLERATED_DRIFT = 4;

  /** Scales that were read from fewer rows are read again each time the relation has doubled. */
  private static final long SETTLED_ROWS = 1000;

  /** The number of some rows, and the sum of the absolute values of each measure in them. */
  record Totals(long rows, List<Double> sums) {
    static Totals of(StoreConnection store, SampleSpecification sample, SamplingFrame population) {
      String sums =
          sample.measures().stream()
              .map(measure -> "coalesce(sum(" + finite(population, measure) + "), 0)")
              .collect(joining(", "));
      String sql = "SELECT count(*), " + sums + " FROM " + population.withPeriods(sample);
      List<String> row = store.queryText(sql, 1 + sample.measures().size()).get(0);
      return new Totals(
          Long.parseLong(row.get(0)), row.stream().skip(1).map(Double::valueOf).toList());
    }
  }

  static WeightingDesign of(
      StoreConnection store, SampleSpecification sample, SamplingFrame population, long seed) {
    Totals totals = Totals.of(store, sample, population);
    List<Double> scales =
        totals.sums().stream().map(sum -> sum == 0 ? 0 : rounded(sum / totals.rows())).toList();
    List<Integer> parts =
        switch (sample.weighting()) {
          case UNIFORM -> Collections.nCopies(scales.size(), 0);
          case OPTIMAL, PRIORITY -> IntStream.range(0, scales.size()).boxed().toList();
          case ARITHMETIC, GEOMETRIC -> MeasureGroups.of(store, sample, population, totals);
        };
    return new WeightingDesign(seed, totals.rows(), scales, parts);
  }

  /** The last digits of a sum depend on the threads, and which rows are sampled must not. */
  private static double rounded(double mean) {
    double step = StrictMath.log(2) / SCALES_PER_OCTAVE;
    return StrictMath.exp(step * Math.rint(StrictMath.log(mean) / step));
  }

  /** SQL for a measure's absolute value, with 0 for what is NULL or not finite. */
  static String finite(SamplingFrame population, String measure) {
    return "CASE WHEN isfinite(%1$s) THEN %1$s ELSE 0 END".formatted(absolute(population, measure));
  }

  private static String absolute(SamplingFrame population, String measure) {
    return "abs(" + StoreSql.cast(population.column(measure), DataType.DOUBLE) + ")";
  }

  int partCount() {
    return Collections.max(parts) + 1;
  }

  /** SQL for a row's weight in a part. */
  String weight(SampleSpecification sample, SamplingFrame population, int part) {
    List<String> sizes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) == part) {
        sizes.add(
            "least(greatest(coalesce(%s, 0) / %s, %s), %s)"
                .formatted(
                    absolute(population, sample.measures().get(i)),
                    SqlLiterals.sql(DataType.DOUBLE, scales.get(i) == 0 ? 1 : scales.get(i)),
                    FLOOR,
                    CEILING));
      }
    }
    return sample.weighting().weight(sizes);
  }

  /** Whether the scales still suit a relation of some rows once others are added. */
  boolean suits(long earlierRows, Totals added) {
    long total = earlierRows + added.rows();
    if (rows < SETTLED_ROWS && total >= 2 * rows) {
      return false;
    }
    for (int i = 0; i < scales.size(); i++) {
      double scale = scales.get(i);
      double mean = (scale * (double) earlierRows + added.sums().get(i)) / (double) total;
      if (mean > scale * TOLERATED_DRIFT || mean < scale / TOLERATED_DRIFT) {
        return false;
      }
    }
    return true;
  }

  void write(StoreConnection store, String table) {
    String values =
        IntStream.range(0, parts.size())
            .mapToObj(
                i ->
                    "(%s, %s, %s, %s, %s)"
                        .formatted(
                            i,
                            SqlLiterals.sql(DataType.DOUBLE, scales.get(i)),
                            parts.get(i),
                            SqlLiterals.sql(DataType.BIGINT, seed),
                            SqlLiterals.sql(DataType.BIGINT, rows)))
            .collect(joining(", "));
    store.update(
        "CREATE OR REPLACE TABLE %s AS FROM (VALUES %s) AS t(measure, scale, part, seed, size)"
            .formatted(table, values));
  }

  static WeightingDesign read(StoreConnection store, String table) {
    List<List<String>> rows =
        store.queryText("SELECT seed, size, scale, part FROM " + table + " ORDER BY measure", 4);
    return new WeightingDesign(
        Long.parseLong(rows.get(0).get(0)),
        Long.parseLong(rows.get(0).get(1)),
        rows.stream().map(row -> Double.valueOf(row.get(2))).toList(),
        rows.stream().map(row -> Integer.valueOf(row.get(3))).toList());
  }
}

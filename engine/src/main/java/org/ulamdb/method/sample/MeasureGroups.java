package org.ulamdb.method.sample;

import static java.util.stream.Collectors.joining;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SqlLiterals;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/**
 * Clusters a sample's measures, so that those that rise and fall together share one set of weights
 * (FlashP, section 4.2). The distance of two measures is the L1 distance of their columns, each
 * divided by its sum.
 */
final class MeasureGroups {
  /** Distances, which lie from 0 to 2, are rounded so that no order of summing breaks a tie. */
  private static final double RESOLUTION = 0x1p-20;

  private MeasureGroups() {}

  /** The group of each measure. */
  static List<Integer> of(
      StoreConnection store,
      SampleSpecification sample,
      SamplingFrame population,
      WeightingDesign.Totals totals) {
    int count = sample.measures().size();
    if (sample.groups() == 1) {
      return Collections.nCopies(count, 0);
    }
    List<String> shares = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double sum = totals.sums().get(i);
      String value = WeightingDesign.finite(population, sample.measures().get(i));
      shares.add(value + " / " + SqlLiterals.sql(DataType.DOUBLE, sum == 0 ? 1 : sum));
    }
    String rows =
        "SELECT " + StoreSql.selectList(shares) + " FROM " + population.withPeriods(sample);
    return byCentres(count, sample.groups(), centre -> distances(store, rows, count, centre));
  }

  private static double[] distances(StoreConnection store, String rows, int count, int centre) {
    String sums =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    "coalesce(sum(abs(%s - %s)), 0)"
                        .formatted(StoreSql.column(i), StoreSql.column(centre)))
            .collect(joining(", "));
    return store.queryText("SELECT " + sums + " FROM (" + rows + ")", count).get(0).stream()
        .mapToDouble(sum -> Math.rint(Double.parseDouble(sum) / RESOLUTION))
        .toArray();
  }

  /**
   * The greedy answer to the k-centre problem (Gonzalez, 1985): each new centre is the point
   * farthest from those before. It stops early once every point lies on a centre.
   */
  private static List<Integer> byCentres(
      int points, int centres, IntFunction<double[]> distancesFrom) {
    int[] groups = new int[points];
    double[] nearest = distancesFrom.apply(0);
    for (int group = 1; group < centres; group++) {
      int farthest = Doubles.indexOf(nearest, Doubles.max(nearest));
      if (nearest[farthest] == 0) {
        break;
      }
      double[] distances = distancesFrom.apply(farthest);
      for (int point = 0; point < points; point++) {
        if (distances[point] < nearest[point]) {
          nearest[point] = distances[point];
          groups[point] = group;
        }
      }
    }
    return Arrays.stream(groups).boxed().toList();
  }
}

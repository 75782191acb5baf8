package org.ulamdb.method.durability.levels;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.method.durability.paths.ResamplingPolicy;
import org.ulamdb.process.PathFormula;

/**
 * A pilot run of plain paths, which shows how common the event is and how fast each guide's
 * variance grows.
 */
public final class PlainPilot implements ResamplingPolicy {
  /** In a stage, a guide is to gain at most this part of the variance that it reaches. */
  private static final double STAGE_VARIANCE = 1.0 / 32;

  private final List<PathEvent.Guide> guides;
  private final List<PathFormula> margins;

  /** By guide and margin, the variance among the paths after 1, 2, 4 and so on steps. */
  private final double[][][] variances;

  public PlainPilot(PathEvent event) {
    guides = event.guides();
    margins = event.guides().stream().map(guide -> guide.margins().get()).toList();
    variances =
        event.guides().stream()
            .map(guide -> new double[guide.count()][Integer.SIZE])
            .toArray(double[][][]::new);
  }

  @Override
  public void beforeStep(PathPopulation paths, double hitWeight) {
    if (Integer.bitCount(paths.time()) != 1) {
      return;
    }
    int power = Integer.numberOfTrailingZeros(paths.time());
    for (int guide = 0; guide < variances.length; guide++) {
      ColumnVector[] values = paths.evaluate(margins.get(guide));
      for (int margin = 0; margin < values.length; margin++) {
        variances[guide][margin][power] = variance(values[margin], paths.size());
      }
    }
  }

  private static double variance(ColumnVector values, int size) {
    double variance =
        new Variance()
            .evaluate(
                IntStream.range(0, size)
                    .filter(i -> !values.isNull(i))
                    .mapToDouble(values::getDouble)
                    .filter(Double::isFinite)
                    .toArray());
    return Double.isFinite(variance) ? variance : 0;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** The spread of each margin of a guide, by which margins in different units are compared. */
  double[] scales(PathEvent.Guide guide) {
    if (guide.count() == 1) {
      return new double[] {1};
    }
    return Arrays.stream(variances[guides.indexOf(guide)])
        .mapToDouble(PlainPilot::largest)
        .map(variance -> variance > 0 ? Math.sqrt(variance) : 1)
        .toArray();
  }

  /** The longest stage in which no excursion can come and go, as they do around a mean. */
  int longestStage() {
    int longest = Integer.MAX_VALUE;
    for (double[][] guide : variances) {
      for (double[] byTime : guide) {
        double limit = largest(byTime) * STAGE_VARIANCE;
        int power = 0;
        while (limit > 0 && byTime[power] <= limit) {
          power++;
        }
        longest = limit > 0 ? Math.min(longest, Math.max(1, (1 << power) / 2)) : longest;
      }
    }
    return longest;
  }
}

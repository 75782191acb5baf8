package org.ulamdb.cli.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.estimate.statistics.ConfidenceLevel;

/**
 * The empirical distribution of one measure for one key, over the worlds.
 *
 * @param sample a value for each world in which the key has a row and the measure is not NULL
 * @param presentWorlds the worlds in which the key has a row
 */
record MeasureDistribution(
    List<@Nullable Object> key, ColumnSchema measure, ValueCounts sample, long presentWorlds) {
  long nullWorlds() {
    return presentWorlds - sample.size();
  }

  /** Half the width of the mean's interval; NaN if it has none. */
  double error(ConfidenceLevel confidence) {
    return sample.moments().hasVariance() ? confidence.halfWidth(sample.moments()) : Double.NaN;
  }
}

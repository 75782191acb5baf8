package org.ulamdb.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.stats.Confidence;

/**
 * The empirical distribution of one measure for one key, over the worlds.
 *
 * @param sample a value for each world in which the key has a row and the measure is not NULL
 * @param presentWorlds the worlds in which the key has a row
 */
record Distribution(List<@Nullable Object> key, Field measure, Sample sample, long presentWorlds) {
  long nullWorlds() {
    return presentWorlds - sample.size();
  }

  /** Half the width of the mean's interval; NaN if it has none. */
  double error(Confidence confidence) {
    return sample.moments().hasVariance() ? confidence.halfWidth(sample.moments()) : Double.NaN;
  }
}

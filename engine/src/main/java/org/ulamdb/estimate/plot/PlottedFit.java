package org.ulamdb.estimate.plot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;

/**
 * The fits to one group's values, as quantiles at the same levels.
 *
 * @param observed the values' own quantiles; NaN at the levels that censoring hides
 * @param candidates best first
 */
public record PlottedFit(
    List<ColumnSchema> keyFields,
    List<@Nullable Object> key,
    int size,
    double[] levels,
    double[] observed,
    List<Candidate> candidates) {

  /** A fitted family's quantiles. */
  public record Candidate(String family, double[] quantiles) {}
}

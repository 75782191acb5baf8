package org.ulamdb.estimate.plot;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.statistics.MeasureSample;

/**
 * The sample of one measure for one key of an estimate.
 *
 * @param tail the DOMAIN that its worlds are from, if any
 */
public record PlottedSample(
    OutputForm form,
    ColumnLayout layout,
    List<@Nullable Object> key,
    String measure,
    MeasureSample sample,
    Optional<Tail> tail) {

  /** The worlds in which a column is past a threshold, and their probability. */
  public record Tail(String column, boolean upper, double probability) {}
}

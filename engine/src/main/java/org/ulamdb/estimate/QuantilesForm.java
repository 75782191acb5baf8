package org.ulamdb.estimate;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.QuantileEstimate;
import org.ulamdb.spi.UlamException;

/**
 * QUANTILES: for each key, measure and level, the quantile and the expected shortfall beyond it,
 * with their intervals.
 */
public record QuantilesForm(List<Double> levels) implements StatisticsForm {
  /** The measure and the level. */
  private static final int LABELS = 2;

  private static final String[] FIGURES = {
    "value", "ci_low", "ci_high", "shortfall", "shortfall_low", "shortfall_high"
  };

  public QuantilesForm {
    levels = levels.stream().distinct().toList();
    if (levels.isEmpty()) {
      throw UlamException.invalidStatement(
          "QUANTILES needs at least one level, as in QUANTILES (0.5, 0.99).");
    }
    for (double level : levels) {
      if (!(level > 0 && level < 1)) {
        throw UlamException.invalidStatement(
            "A level of QUANTILES must be above 0 and below 1, such as 0.99, but is "
                + MessageNumbers.number(level)
                + ".");
      }
    }
  }

  @Override
  public String keyword() {
    return "QUANTILES";
  }

  @Override
  public List<ColumnSchema> ownFields() {
    List<ColumnSchema> fields =
        new ArrayList<>(List.of(new ColumnSchema("measure", DataType.VARCHAR)));
    fields.addAll(StatisticsForm.doubles("level"));
    fields.addAll(StatisticsForm.doubles(FIGURES));
    fields.addAll(StatisticsForm.doubles("presence"));
    return fields;
  }

  /** Whether one of its own columns, by position, is in the unit of the measure. */
  public static boolean isFigure(int column) {
    return column >= LABELS && column < LABELS + FIGURES.length;
  }

  @Override
  public int labels(ColumnLayout layout) {
    return layout.keys().size() + LABELS;
  }

  @Override
  public void write(String measure, MeasureSample sample, Rows rows) {
    if (sample.isEmpty()) {
      levels.forEach(level -> rows.add(measure, level, null, null, null, null, null, null, 0.0));
      return;
    }
    for (QuantileEstimate quantile : sample.quantileEstimates(levels)) {
      rows.add(
          measure,
          quantile.level(),
          quantile.value(),
          quantile.interval().low(),
          quantile.interval().high(),
          quantile.shortfall(),
          quantile.shortfallInterval().low(),
          quantile.shortfallInterval().high(),
          sample.presence());
    }
  }
}

package org.ulamdb.estimate;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.estimate.statistics.MeasureSample;

/** SUMMARY: for each key and measure, the mean with its interval, the spread and some quantiles. */
public record SummaryForm() implements StatisticsForm {
  private static final List<Double> LEVELS = List.of(0.05, 0.5, 0.95, 0.99);

  @Override
  public String keyword() {
    return "SUMMARY";
  }

  @Override
  public List<ColumnSchema> ownFields() {
    List<ColumnSchema> fields =
        new ArrayList<>(List.of(new ColumnSchema("measure", DataType.VARCHAR)));
    fields.addAll(
        StatisticsForm.doubles("presence", "mean", "stderr", "ci_low", "ci_high", "stddev"));
    fields.addAll(StatisticsForm.doubles("min", "p05", "p50", "p95", "p99", "max"));
    fields.add(new ColumnSchema("iterations", DataType.BIGINT));
    return fields;
  }

  @Override
  public boolean reportsMeans() {
    return true;
  }

  @Override
  public boolean takesMethodColumns() {
    return true;
  }

  @Override
  public void write(String measure, MeasureSample sample, Rows rows) {
    if (sample.isEmpty()) {
      rows.add(
          measure,
          0.0,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          sample.worlds());
      return;
    }
    MeanEstimate mean = sample.mean();
    boolean spread = sample.hasVariance();
    double[] quantiles = sample.quantiles(LEVELS);
    rows.add(
        measure,
        sample.presence(),
        mean.value(),
        spread ? mean.error() : null,
        spread ? mean.low() : null,
        spread ? mean.high() : null,
        spread ? sample.standardDeviation() : null,
        sample.min(),
        quantiles[0],
        quantiles[1],
        quantiles[2],
        quantiles[3],
        sample.max(),
        sample.worlds());
  }
}

package org.ulamdb.estimate;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.estimate.statistics.HistogramBin;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.spi.UlamException;

/** HISTOGRAM: for each key, bins of equal width over the range of the one measure. */
public record HistogramForm(int bins) implements StatisticsForm {
  public static final int DEFAULT_BINS = 20;
  private static final int MAX_BINS = 100_000;

  public HistogramForm {
    if (bins < 1 || bins > MAX_BINS) {
      throw UlamException.invalidStatement(
          "HISTOGRAM takes from 1 to "
              + MessageNumbers.count(MAX_BINS)
              + " bins, not "
              + bins
              + ".");
    }
  }

  @Override
  public String keyword() {
    return "HISTOGRAM";
  }

  @Override
  public List<ColumnSchema> ownFields() {
    return StatisticsForm.doubles("low", "high", "frac", "presence");
  }

  @Override
  public void write(String measure, MeasureSample sample, Rows rows) {
    double presence = sample.presence();
    for (HistogramBin bin : HistogramBin.histogram(sample.equallyWeighted(), bins)) {
      rows.add(bin.low(), bin.high(), bin.share(), presence);
    }
  }
}

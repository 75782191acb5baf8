package org.ulamdb.method.sample;

import java.util.List;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.store.ScratchTable;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreCursor;

/**
 * Solves, for each part, layer and period of a sample, the threshold on the rows' random keys that
 * gives the layer its sampling rate.
 */
final class SamplingThresholds {
  /** With fewer rows, the variance of a priority sample is infinite. */
  private static final int LEAST_QUOTA = 2;

  private final SampleSpecification sample;
  private final ColumnVector[] row;
  private final WeightHistogram histogram = new WeightHistogram();
  private final ScratchTable table;

  private SamplingThresholds(
      StoreConnection store, SampleSpecification sample, DataType periodType) {
    this.sample = sample;
    List<DataType> types =
        List.of(DataType.INTEGER, DataType.INTEGER, periodType, DataType.DOUBLE, DataType.BIGINT);
    row = ColumnVector.allocate(types);
    table = store.createScratchTable(types);
  }

  /**
   * Returns a table of the part, the layer, the period, the threshold and the number of rows that
   * priority sampling keeps.
   *
   * @param weights a query for the part, the period, the bucket and its count, in that order
   */
  static ScratchTable solve(
      StoreConnection store, SampleSpecification sample, DataType periodType, String weights) {
    List<DataType> types = List.of(DataType.INTEGER, periodType, DataType.INTEGER, DataType.BIGINT);
    try (StoreCursor buckets = store.query(weights, types)) {
      SamplingThresholds thresholds = new SamplingThresholds(store, sample, periodType);
      try {
        thresholds.read(buckets, ColumnVector.allocate(types));
      } catch (RuntimeException | Error e) {
        thresholds.table.abandon();
        throw e;
      }
      thresholds.table.finish();
      return thresholds.table;
    }
  }

  private void read(StoreCursor buckets, ColumnVector[] next) {
    boolean more = buckets.fill(next, 1) == 1;
    while (more) {
      CancellationPoint.poll();
      long part = next[0].getLong(0);
      long period = next[1].getLong(0);
      histogram.clear();
      while (more && next[0].getLong(0) == part && next[1].getLong(0) == period) {
        histogram.add(next[2].getLong(0), next[3].getLong(0));
        more = buckets.fill(next, 1) == 1;
      }
      for (int layer = 0; layer < sample.rates().size(); layer++) {
        write(part, layer, period);
      }
    }
  }

  private void write(long part, int layer, long period) {
    double size = sample.rates().get(layer) * histogram.rows();
    long quota = Math.max(LEAST_QUOTA, Math.round(size));
    if (sample.weighting() == WeightingScheme.PRIORITY) {
      // This threshold only spares a sort of all rows. Five standard deviations more than the
      // quota pass it, and the true threshold is then found among those.
      size = 1.05 * (double) quota + 5 * Math.sqrt((double) quota) + 10;
    }
    row[0].reset(1).longs()[0] = part;
    row[1].reset(1).longs()[0] = layer;
    row[2].reset(1).longs()[0] = period;
    row[3].reset(1).doubles()[0] = histogram.threshold(sample.weighting(), size);
    row[4].reset(1).longs()[0] = quota;
    table.write(row, 1);
  }
}

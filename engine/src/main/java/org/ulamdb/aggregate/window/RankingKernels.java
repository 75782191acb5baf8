package org.ulamdb.aggregate.window;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.spi.UlamException;

/**
 * The window functions that tell a row's place in its partition. Each is a {@link WindowKernel}.
 */
final class RankingKernels {
  private RankingKernels() {}

  static void rowNumber(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    for (int row = 0; row < partition.size(); row++) {
      result.longs()[row] = row + 1L;
    }
  }

  static void rank(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    for (int row = 0; row < partition.size(); row++) {
      result.longs()[row] = partition.peersStart(row) + 1L;
    }
  }

  static void denseRank(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    long rank = 0;
    for (int row = 0; row < partition.size(); row++) {
      rank += partition.peersStart(row) == row ? 1 : 0;
      result.longs()[row] = rank;
    }
  }

  static void percentRank(
      WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    double others = Math.max(1, partition.size() - 1);
    for (int row = 0; row < partition.size(); row++) {
      result.doubles()[row] = partition.peersStart(row) / others;
    }
  }

  static void cumulativeShare(
      WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    for (int row = 0; row < partition.size(); row++) {
      result.doubles()[row] = partition.peersEnd(row) / (double) partition.size();
    }
  }

  /** Buckets differ by at most one row, and the larger ones come first. */
  static void bucket(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    int size = partition.size();
    for (int row = 0; row < size; row++) {
      if (arguments[0].isNull(row)) {
        result.setNull(row);
        continue;
      }
      long buckets = arguments[0].getLong(row);
      if (buckets < 1) {
        throw UlamException.invalidData(
            "The function ntile needs at least 1 bucket, not " + buckets + ".");
      }
      long small = size / buckets;
      long larger = size % buckets;
      result.longs()[row] =
          1 + (row < larger * (small + 1) ? row / (small + 1) : (row - larger) / small);
    }
  }
}

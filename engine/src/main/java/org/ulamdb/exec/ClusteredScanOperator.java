package org.ulamdb.exec;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A scan of ordinary rows that brings together those with equal keys, so that an operator above it
 * can stream its groups.
 */
final class ClusteredScanOperator implements Operator {
  private static final int SAMPLE_ROWS = 4096;

  /** The state of fewer groups stays in the cache, and so is not worth reading rows out of turn. */
  private static final int MANY_GROUPS = 512;

  /** The most that the index takes while it is built. */
  private static final int INDEX_BYTES_PER_ROW = 64;

  private final ScanOperator scan;
  private final List<Integer> columns;
  private @Nullable BucketIndex clusters;

  private ClusteredScanOperator(ScanOperator scan, List<Integer> columns) {
    this.scan = scan;
    this.columns = columns;
  }

  /** Clusters the rows if an evenly spaced sample shows enough different keys. */
  static Optional<Operator> ifWorthwhile(ScanOperator scan, Clustering wanted) {
    List<Integer> columns = wanted.columns();
    int fewest = wanted.savesRows() ? 1 : MANY_GROUPS;
    if (!scan.rows().hasRoomForIndex((long) scan.rows().size() * INDEX_BYTES_PER_ROW)) {
      return Optional.empty();
    }
    KeyTable seen =
        new KeyTable(ColumnPicker.select(scan.types(), columns), MemoryAccount.unlimited());
    ColumnPicker keys = new ColumnPicker(columns);
    Bundle sample = new Bundle(new Worlds(), ColumnVector.allocate(scan.types()));
    int size = scan.rows().size();
    for (long row = 0; row < size && seen.size() < fewest; row += size / SAMPLE_ROWS + 1) {
      scan.read((int) row, sample);
      seen.add(keys.of(sample), 0);
    }
    return seen.size() < fewest
        ? Optional.empty()
        : Optional.of(new ClusteredScanOperator(scan, columns));
  }

  @Override
  public List<DataType> types() {
    return scan.types();
  }

  @Override
  public double estimatedRows() {
    return scan.estimatedRows();
  }

  @Override
  public long scannedRows() {
    return scan.scannedRows();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    BucketIndex buckets = clusters(block);
    Bundle output = new Bundle(block.worlds(), ColumnVector.allocate(types()));
    for (int bucket = 0; bucket < buckets.count(); bucket++) {
      for (int i = 0; i < buckets.size(bucket); i++) {
        block.pollScan();
        scan.read(buckets.item(bucket, i), output);
        consumer.accept(output);
      }
    }
  }

  private synchronized BucketIndex clusters(WorldBlock block) {
    if (clusters == null) {
      clusters = RowHashIndex.of(scan, columns, block).buckets();
    }
    return clusters;
  }
}

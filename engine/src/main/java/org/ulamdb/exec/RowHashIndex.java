package org.ulamdb.exec;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A hash index from constant keys to the numbers of the rows that have them, a bucket for each key.
 * Once built it may be read by many threads.
 */
public final class RowHashIndex {
  private final MemoryAccount memory;
  private final ColumnPicker keys;
  private final KeyTable table;
  private final BucketIndex buckets;
  private int[] bucketOf = {};
  private int count;

  /** An empty index, to be filled by {@link #add} and then sealed. */
  public RowHashIndex(Operator rows, List<Integer> keyColumns, MemoryAccount memory) {
    this.memory = memory;
    keys = new ColumnPicker(keyColumns);
    table = new KeyTable(ColumnPicker.select(rows.types(), keyColumns), memory);
    buckets = new BucketIndex(memory);
  }

  /** Groups the bundles of a block, and passes each on to be kept. */
  public static RowHashIndex of(
      Operator rows,
      List<Integer> keyColumns,
      WorldBlock block,
      MemoryAccount memory,
      Consumer<Bundle> keep) {
    RowHashIndex keyed = new RowHashIndex(rows, keyColumns, memory);
    rows.run(
        block,
        row -> {
          keyed.add(row);
          keep.accept(row);
        });
    keyed.seal();
    return keyed;
  }

  /** Groups ordinary rows for all blocks. Like the rows, this counts against no block's memory. */
  public static RowHashIndex of(ScanOperator scan, List<Integer> keyColumns, WorldBlock block) {
    RowHashIndex keyed = new RowHashIndex(scan, keyColumns, scan.rows().indexMemory());
    Bundle row = new Bundle(block.worlds(), ColumnVector.allocate(scan.types()));
    // Running the scan would count as progress of this one block.
    for (int i = 0; i < scan.rows().size(); i++) {
      block.poll(1);
      scan.read(i, row);
      keyed.add(row);
    }
    keyed.seal();
    return keyed;
  }

  public void add(Bundle row) {
    bucketOf = memory.grow(bucketOf, count + 1L);
    bucketOf[count++] = table.add(keys.constantsOf(row), 0);
  }

  /** Forgets all rows. */
  public void clear() {
    table.clear(table.size());
    count = 0;
  }

  public void seal() {
    buckets.fill(bucketOf, count, table.size());
    memory.reserve(-(long) bucketOf.length * Integer.BYTES);
    bucketOf = new int[0];
  }

  /** The bucket with some constant keys, or {@link KeyTable#ABSENT}. */
  public int find(ColumnVector[] values) {
    return table.find(values, 0);
  }

  /** The same for the keys at a position. */
  public int find(ColumnVector[] values, int position) {
    return table.find(values, position);
  }

  /** The keys by column, each at the position of its bucket. */
  public ColumnVector[] keys() {
    return table.keys();
  }

  public BucketIndex buckets() {
    return buckets;
  }
}

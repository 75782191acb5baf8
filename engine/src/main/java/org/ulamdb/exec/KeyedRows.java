package org.ulamdb.exec;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Vector;

/**
 * A hash index from constant keys to the numbers of the rows that have them, a bucket for each key.
 * Once built it may be read by many threads.
 */
final class KeyedRows {
  private final Memory memory;
  private final Columns keys;
  private final KeyTable table;
  private final Buckets buckets;
  private int[] bucketOf = {};
  private int count;

  private KeyedRows(Operator rows, List<Integer> keyColumns, Memory memory) {
    this.memory = memory;
    keys = new Columns(keyColumns);
    table = new KeyTable(Columns.select(rows.types(), keyColumns), memory);
    buckets = new Buckets(memory);
  }

  /** Groups the bundles of a block, and passes each on to be kept. */
  static KeyedRows of(
      Operator rows, List<Integer> keyColumns, Block block, Memory memory, Consumer<Bundle> keep) {
    KeyedRows keyed = new KeyedRows(rows, keyColumns, memory);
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
  static KeyedRows of(Scan scan, List<Integer> keyColumns, Block block) {
    KeyedRows keyed = new KeyedRows(scan, keyColumns, scan.rows().indexMemory());
    Bundle row = new Bundle(block.worlds(), Vector.allocate(scan.types()));
    // Running the scan would count as progress of this one block.
    for (int i = 0; i < scan.rows().size(); i++) {
      block.poll(1);
      scan.read(i, row);
      keyed.add(row);
    }
    keyed.seal();
    return keyed;
  }

  private void add(Bundle row) {
    bucketOf = memory.grow(bucketOf, count + 1L);
    bucketOf[count++] = table.add(keys.constantsOf(row), 0);
  }

  private void seal() {
    buckets.fill(bucketOf, count, table.size());
    memory.reserve(-(long) bucketOf.length * Integer.BYTES);
    bucketOf = new int[0];
  }

  /** The bucket with some constant keys, or {@link KeyTable#ABSENT}. */
  int find(Vector[] values) {
    return table.find(values, 0);
  }

  /** The same for the keys at a position. */
  int find(Vector[] values, int position) {
    return table.find(values, position);
  }

  /** The keys by column, each at the position of its bucket. */
  Vector[] keys() {
    return table.keys();
  }

  Buckets buckets() {
    return buckets;
  }
}

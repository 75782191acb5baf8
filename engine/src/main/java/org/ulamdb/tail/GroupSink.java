package org.ulamdb.tail;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.exec.Block;
import org.ulamdb.exec.BlockSink;
import org.ulamdb.exec.Sink;
import org.ulamdb.inference.Key;

/**
 * A sink that passes on each row of a tail's query with its group. It fails if a group has two rows
 * in a world, and counts the draws.
 */
abstract class GroupSink implements Sink {
  private final TailQuery query;
  private final AtomicLong draws = new AtomicLong();

  GroupSink(TailQuery query) {
    this.query = query;
  }

  /** Many threads may call it at once. */
  abstract void accept(Key group, Bundle row);

  final long draws() {
    return draws.get();
  }

  @Override
  public final BlockSink open(Block block) {
    Map<Key, BitSet> seen = new HashMap<>();
    return new BlockSink() {
      @Override
      public void accept(Bundle row) {
        Key group = Key.of(row, query.groups());
        BitSet worlds = seen.computeIfAbsent(group, key -> new BitSet());
        if (row.worlds().markIn(worlds, block.first()) < row.size()) {
          throw Refusals.severalRows(query.subject(group));
        }
        GroupSink.this.accept(group, row);
      }

      @Override
      public void finish() {
        draws.addAndGet(block.draws());
      }
    };
  }

  @Override
  public void reset() {}
}

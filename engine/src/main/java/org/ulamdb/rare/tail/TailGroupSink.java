package org.ulamdb.rare.tail;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A sink that passes on each row of a tail's query with its group. It fails if a group has two rows
 * in a world, and counts the draws.
 */
public abstract class TailGroupSink implements ResultSink {
  private final TailQuery query;
  private final AtomicLong draws = new AtomicLong();

  public TailGroupSink(TailQuery query) {
    this.query = query;
  }

  /** Many threads may call it at once. */
  public abstract void accept(GroupKey group, Bundle row);

  public final long draws() {
    return draws.get();
  }

  @Override
  public final BlockSink open(WorldBlock block) {
    Map<GroupKey, BitSet> seen = new HashMap<>();
    return new BlockSink() {
      @Override
      public void accept(Bundle row) {
        GroupKey group = GroupKey.of(row, query.groups());
        BitSet worlds = seen.computeIfAbsent(group, key -> new BitSet());
        if (row.worlds().markIn(worlds, block.first()) < row.size()) {
          throw TailErrors.severalRows(query.subject(group));
        }
        TailGroupSink.this.accept(group, row);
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

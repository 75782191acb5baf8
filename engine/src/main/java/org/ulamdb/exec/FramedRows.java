package org.ulamdb.exec;

import org.ulamdb.aggregate.Partition;

/** A sorted window partition in one world, with one window function's frame. */
record FramedRows(OrderedRows rows, FrameEdge start, FrameEdge end, Block block)
    implements Partition {
  FramedRows(OrderedRows rows, Frame frame, Block block) {
    this(rows, FrameEdge.create(frame, false, rows), FrameEdge.create(frame, true, rows), block);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public int peersStart(int row) {
    return rows.peersStart(row);
  }

  @Override
  public int peersEnd(int row) {
    return rows.peersEnd(row);
  }

  @Override
  public int frameStart(int row) {
    return start.of(row);
  }

  @Override
  public int frameEnd(int row) {
    return end.of(row);
  }

  @Override
  public void poll(int steps) {
    block.poll(steps);
  }
}

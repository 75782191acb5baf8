package org.ulamdb.exec.window;

import org.ulamdb.aggregate.window.WindowPartition;
import org.ulamdb.exec.runtime.WorldBlock;

/** A sorted window partition in one world, with one window function's frame. */
record FramedPartition(
    SortedPartition rows,
    FrameBoundFinder start,
    FrameBoundFinder end,
    boolean framesShrink,
    long frameWidth,
    WorldBlock block)
    implements WindowPartition {
  FramedPartition(SortedPartition rows, WindowFrame frame, WorldBlock block) {
    this(
        rows,
        FrameBoundFinder.create(frame, false, rows),
        FrameBoundFinder.create(frame, true, rows),
        frame.start().offset() != null && frame.end().offset() == null,
        frame.width(),
        block);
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

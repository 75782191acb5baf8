package org.ulamdb.aggregate.window;

/**
 * The rows of a window's partition in one world, numbered from 0 in their order. A range includes
 * its start but not its end, and neither ever decreases from a row to the next.
 */
public interface WindowPartition {
  int size();

  /** The first of the rows that tie with a row. */
  int peersStart(int row);

  int peersEnd(int row);

  /** The start of a row's frame, which is empty unless it starts before its end. */
  int frameStart(int row);

  int frameEnd(int row);

  /** Whether the frames have a start that moves, and all end with the partition. */
  boolean framesShrink();

  /** The most rows in a frame, if that is a fixed number of them around each row, and else 0. */
  long frameWidth();

  /** Reports some steps of work, and throws if the query has been stopped. */
  void poll(int steps);
}

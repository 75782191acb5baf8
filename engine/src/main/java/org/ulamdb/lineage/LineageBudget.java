package org.ulamdb.lineage;

import org.ulamdb.bundle.CancellationPoint;

/**
 * The budget for deriving a c-table: a limit on the rows held in memory, and a check for
 * cancellation.
 */
public final class LineageBudget {
  /** A row with a variable and a few operations, as terms and again as a circuit. */
  private static final int BYTES_PER_ROW = 700;

  private static final int POLL_INTERVAL = 1 << 10;

  private final long room;
  private long kept;
  private int steps;

  public LineageBudget(long memoryBytes) {
    room = memoryBytes / BYTES_PER_ROW;
  }

  /** Counts a row that is held on to. */
  public void keep() {
    if (++kept > room) {
      throw new NoLineageException("more rows than memory_limit leaves room for");
    }
    poll();
  }

  /** The number of rows that have been held on to. */
  public long kept() {
    return kept;
  }

  /** Counts a small step of work, and throws if the statement is to stop. */
  public void poll() {
    if (++steps % POLL_INTERVAL == 0) {
      CancellationPoint.poll();
    }
  }
}

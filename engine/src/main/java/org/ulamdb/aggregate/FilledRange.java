package org.ulamdb.aggregate;

/**
 * Some consecutive slots of an accumulator that are known to have rows, so that their results need
 * no search for NULLs. It is the last range that was added to.
 */
final class FilledRange {
  private int from;
  private int to;

  void set(int first, int count) {
    from = first;
    to = first + count;
  }

  void clear() {
    to = from;
  }

  boolean covers(int first, int count) {
    return from <= first && first + count <= to;
  }
}

package org.ulamdb.cli.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps the rows of a table that are shown: all of a short one, and the first and last of a long
 * one.
 */
public final class HeadAndTail<T> {
  private static final int MAX_ROWS = 100;
  private static final int END_ROWS = 20;

  private final List<T> first = new ArrayList<>();
  private final Deque<T> last = new ArrayDeque<>();
  private long count;

  public void add(T row) {
    (++count <= END_ROWS ? first : last).add(row);
    while (count > MAX_ROWS && last.size() > END_ROWS) {
      last.removeFirst();
    }
  }

  public List<T> rows() {
    return Stream.concat(first.stream(), last.stream()).toList();
  }

  public long count() {
    return count;
  }

  /** The row before which some are left out, or -1. */
  public int gap() {
    return count > MAX_ROWS ? END_ROWS : -1;
  }

  /** A line on the rows that are missing, if any are. */
  public String note(String remedy) {
    if (count > MAX_ROWS) {
      return "(%s, of which %s are shown; %s)\n"
          .formatted(NumberRounding.count(count, "row"), 2 * END_ROWS, remedy);
    }
    return count == 0 ? "(no rows)\n" : "";
  }
}

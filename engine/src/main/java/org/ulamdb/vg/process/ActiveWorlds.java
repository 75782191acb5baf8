package org.ulamdb.vg.process;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.ParameterRange;

/**
 * The worlds that are still active as a VG function emits rows 1, 2, …, when each world has its own
 * number of rows.
 */
public final class ActiveWorlds {
  private final Worlds worlds = new Worlds();
  private int[] positions = {};
  private int[] totals = {};
  private int shortest;
  private boolean endTogether;

  /** Starts from the argument that counts the rows. NULL counts as none. */
  public void start(Worlds all, NumericArguments arguments, int parameter, ColumnVector[] scalars) {
    int count = all.size();
    if (positions.length < count) {
      positions = new int[count];
      totals = new int[count];
    }
    ColumnVector rows = arguments.vector(parameter, scalars);
    shortest = 0;
    endTogether = rows.isConstant();
    int[] numbers = worlds.write(count);
    if (endTogether) {
      shortest = rows.isNull(0) ? 0 : (int) arguments.read(parameter, scalars, 0);
      for (int i = 0; i < count; i++) {
        positions[i] = i;
      }
      System.arraycopy(all.numbers(), 0, numbers, 0, count);
      return;
    }
    int kept = 0;
    for (int i = 0; (i = nextWithRows(rows, i, count)) < count; i++) {
      double given = rows.doubles()[i];
      int total =
          ParameterRange.ROWS.holds(given)
              ? (int) given
              : (int) arguments.read(parameter, scalars, i);
      numbers[kept] = all.get(i);
      positions[kept] = i;
      totals[kept++] = total;
    }
    worlds.write(kept);
    shortest = least(totals, kept);
  }

  /** Of a rare event's counts nearly all are zero, which this skips quickly. */
  private static int nextWithRows(ColumnVector rows, int from, int count) {
    double[] given = rows.doubles();
    for (int i = from; i < count; i++) {
      if (Double.doubleToRawLongBits(given[i]) != 0 && !rows.isNull(i)) {
        return i;
      }
    }
    return count;
  }

  private static int least(int[] values, int count) {
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, values[i]);
    }
    return least;
  }

  /** Drops the worlds that lack a row, and tells whether any are left. Rows come in order. */
  public boolean advanceTo(int row) {
    if (row > shortest && endTogether) {
      worlds.write(0);
    } else if (row > shortest) {
      int[] numbers = worlds.numbers();
      int kept = 0;
      int count = worlds.size();
      for (int i = 0; i < count; i++) {
        int total = totals[i];
        numbers[kept] = numbers[i];
        positions[kept] = positions[i];
        totals[kept] = total;
        // The sign bit, as a branch here could not be predicted.
        kept += (row - 1 - total) >>> (Integer.SIZE - 1);
      }
      worlds.write(kept);
      // Where some have just ended, more are likely to at the next row.
      shortest = kept < count ? row : least(totals, kept);
    }
    return worlds.size() > 0;
  }

  /** The worlds that have the current row. */
  public Worlds worlds() {
    return worlds;
  }

  /** Their positions among all the worlds. */
  public int[] positions() {
    return positions;
  }
}

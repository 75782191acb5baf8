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
    for (int i = 0; i < count; i++) {
      positions[i] = i;
    }
    if (endTogether) {
      shortest = rows.isNull(0) ? 0 : (int) arguments.read(parameter, scalars, 0);
    } else if (!takeValid(rows, count)) {
      for (int i = 0; i < count; i++) {
        totals[i] = rows.isNull(i) ? 0 : (int) arguments.read(parameter, scalars, i);
      }
    }
    System.arraycopy(all.numbers(), 0, worlds.write(count), 0, count);
  }

  /** Takes the numbers of rows in one pass, unless one is NULL or invalid. */
  private boolean takeValid(ColumnVector rows, int count) {
    double[] numbers = rows.doubles();
    if (rows.hasNulls() || ParameterRange.ROWS.firstOutside(numbers, count) < count) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      totals[i] = (int) numbers[i];
    }
    return true;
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
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < kept; i++) {
        least = Math.min(least, totals[i]);
      }
      shortest = least;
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

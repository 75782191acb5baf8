package org.ulamdb.vg.family;

import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;

/** Takes a call's arguments at some of their positions. */
final class ArgumentSelection {
  private ArgumentSelection() {}

  /**
   * Gathers DOUBLE values, as a constant if they are all equal, so that they share one
   * distribution.
   */
  static ColumnVector gather(
      ColumnVector argument, int[] positions, int count, ColumnVector result) {
    if (argument.isConstant()) {
      return argument;
    }
    double[] from = argument.doubles();
    double[] values = result.reset(count).doubles();
    for (int i = 0; i < count; i++) {
      values[i] = from[positions[i]];
    }
    for (int i = 0; argument.hasNulls() && i < count; i++) {
      if (argument.nulls()[positions[i]]) {
        result.setNull(i);
      }
    }
    if (!result.hasNulls() && Arrays.equals(values, 1, count, values, 0, count - 1)) {
      result.markConstant();
    }
    return result;
  }

  /** Lists the positions that are not flagged, without a branch, and returns their number. */
  static int unflagged(boolean[] flags, int count, int[] positions) {
    int listed = 0;
    for (int i = 0; i < count; i++) {
      positions[listed] = i;
      listed += flags[i] ? 0 : 1;
    }
    return listed;
  }
}

package org.ulamdb.exec.join;

import java.util.Arrays;
import org.ulamdb.bundle.SelectionVector;

/**
 * The match flags of an outer, semi or anti join: which of a bundle's worlds have found a matching
 * row.
 */
public final class MatchFlags {
  private byte[] flags = {};
  private int size;
  private boolean some;
  private boolean all;

  /** Starts on a bundle with nothing marked. */
  public MatchFlags reset(int bundleSize) {
    size = bundleSize;
    some = false;
    all = false;
    return this;
  }

  /** Whether one match has been in all worlds. */
  boolean isComplete() {
    return all;
  }

  public void mark(SelectionVector positions) {
    if (isComplete() || positions.size() == size) {
      all = true;
      return;
    }
    if (flags.length < size) {
      flags = new byte[size];
    } else if (!some) {
      Arrays.fill(flags, 0, size, (byte) 0);
    }
    some = true;
    int[] values = positions.values();
    for (int i = 0; i < positions.size(); i++) {

      flags[values[i]] = 1;
    }
  }

  /** Lists the positions that are marked, or those that are not. */
  public void list(boolean wanted, SelectionVector target) {
    if (!some || all) {
      target.selectAll(isComplete() == wanted ? size : 0);
      return;
    }
    int[] values = target.write(size);
    int flip = wanted ? 0 : 1;
    int next = 0;
    for (int i = 0; i < size; i++) {
      values[next] = i;
      next += flags[i] ^ flip;
    }
    target.write(next);
  }
}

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
  private int marked;

  /** Starts on a bundle with nothing marked. */
  public MatchFlags reset(int bundleSize) {
    size = bundleSize;
    marked = 0;
    return this;
  }

  boolean isComplete() {
    return marked == size;
  }

  public void mark(SelectionVector positions) {
    if (isComplete() || positions.size() == size) {
      marked = size;
      return;
    }
    if (flags.length < size) {
      flags = new byte[size];
    } else if (marked == 0) {
      Arrays.fill(flags, 0, size, (byte) 0);
    }
    int[] values = positions.values();
    for (int i = 0; i < positions.size(); i++) {
      marked += 1 - flags[values[i]];
      flags[values[i]] = 1;
    }
  }

  /** Lists the positions that are marked, or those that are not. */
  public void list(boolean wanted, SelectionVector target) {
    if (marked == 0 || isComplete()) {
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

package org.ulamdb.function;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * The kernel of {@code x IN (items)}. Constant items are searched in sorted order. They may differ
 * from one bundle to the next, so each call checks them against those that were sorted.
 */
final class InKernel extends BlockKernel {
  private final Vector constants;
  private final Vector sorted;
  private final List<Vector> constantItems = new ArrayList<>();
  private final List<Vector> otherItems = new ArrayList<>();
  private int constantCount;

  InKernel(Type type) {
    constants = new Vector(type);
    sorted = new Vector(type);
  }

  @Override
  protected boolean isStrict() {
    return false;
  }

  @Override
  protected void compute(Vector[] arguments, int count, Vector result) {
    constantItems.clear();
    otherItems.clear();
    for (int item = 1; item < arguments.length; item++) {
      Vector vector = arguments[item];
      (vector.isConstant() && !vector.isNull(0) ? constantItems : otherItems).add(vector);
    }
    if (constantsChanged()) {
      sortConstants();
    }
    Vector value = arguments[0];
    long[] out = result.longs();
    for (int i = 0; i < count; i++) {
      boolean unknown = value.isNull(i);
      boolean found = !unknown && isAmongConstants(value, i);
      for (int item = 0; item < otherItems.size() && !found; item++) {
        Vector vector = otherItems.get(item);
        unknown |= vector.isNull(i);
        found = !vector.isNull(i) && Ordering.compare(value, i, vector, i) == 0;
      }
      out[i] = found ? 1 : 0;
      if (unknown && !found) {
        result.setNull(i);
      }
    }
  }

  private boolean constantsChanged() {
    boolean changed = constantItems.size() != constantCount;
    for (int i = 0; i < constantCount && !changed; i++) {
      changed = Ordering.compare(constantItems.get(i), 0, constants, i) != 0;
    }
    return changed;
  }

  private void sortConstants() {
    constantCount = constantItems.size();
    copyItems(constants);
    constantItems.sort((left, right) -> Ordering.compare(left, 0, right, 0));
    copyItems(sorted);
  }

  private void copyItems(Vector target) {
    target.reset(constantCount);
    for (int i = 0; i < constantCount; i++) {
      target.set(i, constantItems.get(i), 0);
    }
  }

  private boolean isAmongConstants(Vector value, int position) {
    int low = 0;
    int high = constantCount - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = Ordering.compare(value, position, sorted, middle);
      if (order == 0) {
        return true;
      }
      if (order < 0) {
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return false;
  }
}

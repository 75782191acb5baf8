package org.ulamdb.function.logic;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.function.BlockKernel;

/**
 * The kernel of {@code x IN (items)}. Constant items are searched in sorted order. They may differ
 * from one bundle to the next, so each call checks them against those that were sorted.
 */
final class InListKernel extends BlockKernel {
  private final ColumnVector constants;
  private final ColumnVector sorted;
  private final List<ColumnVector> constantItems = new ArrayList<>();
  private final List<ColumnVector> otherItems = new ArrayList<>();
  private int constantCount;

  InListKernel(DataType type) {
    constants = new ColumnVector(type);
    sorted = new ColumnVector(type);
  }

  @Override
  protected boolean isStrict() {
    return false;
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    constantItems.clear();
    otherItems.clear();
    for (int item = 1; item < arguments.length; item++) {
      ColumnVector vector = arguments[item];
      (vector.isConstant() && !vector.isNull(0) ? constantItems : otherItems).add(vector);
    }
    if (constantsChanged()) {
      sortConstants();
    }
    ColumnVector value = arguments[0];
    long[] out = result.longs();
    for (int i = 0; i < count; i++) {
      boolean unknown = value.isNull(i);
      boolean found = !unknown && isAmongConstants(value, i);
      for (int item = 0; item < otherItems.size() && !found; item++) {
        ColumnVector vector = otherItems.get(item);
        unknown |= vector.isNull(i);
        found = !vector.isNull(i) && ValueOrder.compare(value, i, vector, i) == 0;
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
      changed = ValueOrder.compare(constantItems.get(i), 0, constants, i) != 0;
    }
    return changed;
  }

  private void sortConstants() {
    constantCount = constantItems.size();
    copyItems(constants);
    constantItems.sort((left, right) -> ValueOrder.compare(left, 0, right, 0));
    copyItems(sorted);
  }

  private void copyItems(ColumnVector target) {
    target.reset(constantCount);
    for (int i = 0; i < constantCount; i++) {
      target.set(i, constantItems.get(i), 0);
    }
  }

  private boolean isAmongConstants(ColumnVector value, int position) {
    int low = 0;
    int high = constantCount - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = ValueOrder.compare(value, position, sorted, middle);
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

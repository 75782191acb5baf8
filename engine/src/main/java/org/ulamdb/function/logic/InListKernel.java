package org.ulamdb.function.logic;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyProbe;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.function.BlockKernel;

/**
 * The kernel of {@code x IN (items)}. Constant items are found in a hash table. They may differ
 * from one bundle to the next, so each call checks them against those that are in it.
 */
final class InListKernel extends BlockKernel {
  private final ColumnVector constants;
  private final KeyTable table;
  private final KeyProbe probe;
  private final List<ColumnVector> constantItems = new ArrayList<>();
  private final List<ColumnVector> otherItems = new ArrayList<>();
  private int constantCount;

  InListKernel(DataType type) {
    constants = new ColumnVector(type);
    table = new KeyTable(List.of(type), MemoryAccount.unlimited());
    probe = new KeyProbe(table);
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
      indexConstants();
    }
    ColumnVector value = arguments[0];
    long[] out = result.longs();
    int[] numbers = probe.findAll(new ColumnVector[] {value}, count);
    for (int i = 0; i < count; i++) {
      out[i] = ~(long) numbers[i] >>> 63;
    }
    if (value.hasNulls() || !otherItems.isEmpty()) {
      compareOthers(value, count, result);
    }
  }

  private void compareOthers(ColumnVector value, int count, ColumnVector result) {
    long[] out = result.longs();
    for (int i = 0; i < count; i++) {
      boolean unknown = value.isNull(i);
      boolean found = out[i] == 1;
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

  private void indexConstants() {
    constantCount = constantItems.size();
    constants.reset(constantCount);
    table.clear(constantCount);
    ColumnVector[] items = {constants};
    for (int i = 0; i < constantCount; i++) {
      constants.set(i, constantItems.get(i), 0);
      table.add(items, i);
    }
  }
}

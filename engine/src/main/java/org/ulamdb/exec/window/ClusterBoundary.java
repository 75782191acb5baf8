package org.ulamdb.exec.window;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;

/** Tells where one cluster of rows ends and the next begins. One thread uses it. */
final class ClusterBoundary {
  private final ColumnPicker keys;
  private final ColumnVector[] last;

  /** Takes the types of the rows, and the constant columns by which they are clustered. */
  ClusterBoundary(List<DataType> types, List<Integer> columns) {
    keys = new ColumnPicker(columns);
    last = ColumnPicker.nulls(ColumnPicker.select(types, columns)).columns();
  }

  /** Whether the next row differs from the one before. For the first it may say either. */
  boolean isBefore(Bundle row) {
    ColumnVector[] values = keys.constantsOf(row);
    boolean differs = false;
    for (int i = 0; i < values.length; i++) {
      differs |= ValueOrder.compare(values[i], 0, last[i], 0) != 0;
      last[i].setConstant(values[i], 0);
    }
    return differs;
  }
}

package org.ulamdb.exec;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;

/**
 * One column of a {@link BundleStore}: the values of many bundles, end to end in a vector. A
 * constant takes one place.
 */
public final class StoredColumn {
  private final MemoryAccount memory;
  private final ColumnVector values;

  /** Where each bundle's values start, complemented for a constant. */
  private int[] starts = {};

  private int used;

  public StoredColumn(DataType type, MemoryAccount memory) {
    this.memory = memory;
    values = new ColumnVector(type);
  }

  /** Sets aside places for a bundle: one if it is constant, else one for each of its worlds. */
  public void allocate(int bundle, int size, boolean constant) {
    int places = constant ? 1 : size;
    starts = memory.grow(starts, bundle + 1L);
    memory.grow(values, (long) used + places);
    starts[bundle] = constant ? ~used : used;
    used += places;
  }

  void add(int bundle, ColumnVector source, int size) {
    int start = used;
    allocate(bundle, size, source.isConstant());
    values.setRange(start, source, 0, used - start);
  }

  public boolean isConstant(int bundle) {
    return starts[bundle] < 0;
  }

  /** Writes a place that has been set aside. */
  public void set(int bundle, int position, ColumnVector source, int sourcePosition) {
    values.set(place(bundle, position), source, sourcePosition);
  }

  public void get(int bundle, int position, ColumnVector target, int targetPosition) {
    target.set(targetPosition, values, place(bundle, position));
  }

  /** Makes a vector hold a bundle's values at some positions. */
  public void load(int bundle, SelectionVector positions, ColumnVector target) {
    int count = positions.size();
    if (isConstant(bundle)) {
      target.setConstant(values, ~starts[bundle]);
    } else if (positions.get(count - 1) - positions.get(0) == count - 1) {
      target.reset(count).setRange(0, values, place(bundle, positions.get(0)), count);
    } else {
      target.reset(count);
      for (int i = 0; i < count; i++) {
        target.set(i, values, starts[bundle] + positions.get(i));
      }
    }
  }

  private int place(int bundle, int position) {
    return isConstant(bundle) ? ~starts[bundle] : starts[bundle] + position;
  }
}

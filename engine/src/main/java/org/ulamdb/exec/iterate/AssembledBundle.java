package org.ulamdb.exec.iterate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;

/** One row over a range of worlds, put together from bundles that each have it in some of them. */
final class AssembledBundle {
  private final Worlds range;
  private final Bundle dense;
  private final BundleSubset subset;
  private final BitSet present = new BitSet();
  private final SelectionVector positions = new SelectionVector();
  private final ColumnVector[] spare;
  private int size;
  private boolean overlaps;
  private @Nullable Bundle packed;

  AssembledBundle(List<DataType> types, Worlds range, MemoryAccount memory) {
    this.range = range;
    dense = new Bundle(range, ColumnVector.allocate(types));
    subset = new BundleSubset(types);
    spare = ColumnVector.allocate(types);
    memory.reserve((long) types.size() * range.size() * Long.BYTES);
  }

  void clear() {
    present.clear();
    size = 0;
    overlaps = false;
    packed = null;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Whether some world was given twice. */
  boolean hasOverlap() {
    return overlaps;
  }

  /** Whether it has all the worlds of another. */
  boolean covers(AssembledBundle other) {
    if (size == range.size() || present.equals(other.present)) {
      return true;
    }
    BitSet lacking = (BitSet) other.present.clone();
    lacking.andNot(present);
    return lacking.isEmpty();
  }

  void add(Bundle row) {
    overlaps |= row.worlds().markIn(present, range.get(0)) < row.size();
    if (overlaps) {
      return;
    }
    boolean contiguous = row.worlds().isContiguous();
    int[] places = positions.write(row.size());
    for (int i = 0; i < (contiguous ? 1 : row.size()); i++) {
      places[i] = row.worlds().get(i) - range.get(0);
    }
    for (int column = 0; column < row.width(); column++) {
      ColumnVector values = row.column(column);
      if (size == 0 && values.isConstant()) {
        dense.column(column).setConstant(values, 0);
      } else if (size == 0 || !areEqualConstants(values, dense.column(column))) {
        ColumnVector target =
            size == 0 ? dense.column(column).reset(range.size()) : expanded(column);
        clearNulls(target, row.worlds());
        if (contiguous) {
          target.setRange(places[0], values, 0, row.size());
        } else {
          target.scatter(values, places, row.size());
        }
      }
    }
    size += row.size();
    if (size == range.size()) {
      // A state that has settled, as after an epidemic, then costs what one world does.
      Arrays.stream(dense.columns())
          .filter(values -> !values.isConstant())
          .forEach(values -> values.markConstantIfUniform(size));
    }
  }

  /** Expanding a constant NULL has set the flags of the worlds that come later too. */
  private void clearNulls(ColumnVector target, Worlds worlds) {
    for (int i = 0; target.hasNulls() && i < worlds.size(); i++) {
      target.nulls()[worlds.get(i) - range.get(0)] = false;
    }
  }

  private static boolean areEqualConstants(ColumnVector first, ColumnVector second) {
    return first.isConstant()
        && second.isConstant()
        && Objects.equals(BoxedValues.get(first, 0), BoxedValues.get(second, 0));
  }

  /** A column with a place for each world. */
  private ColumnVector expanded(int column) {
    ColumnVector values = dense.column(column);
    if (!values.isConstant()) {
      return values;
    }
    ColumnVector full = spare[column].reset(range.size());
    full.setRange(0, values, 0, range.size());
    spare[column] = values;
    dense.setColumn(column, full);
    return full;
  }

  /** Keeps the worlds in which a DOUBLE column is above a number. */
  void keepAbove(int column, double bound) {
    ColumnVector values = dense.column(column);
    if (size == 0 || (values.isConstant() && !values.isNull(0) && values.getDouble(0) > bound)) {
      return;
    }
    for (int i = present.nextSetBit(0); i >= 0; i = present.nextSetBit(i + 1)) {
      if (values.isNull(i) || values.getDouble(i) <= bound) {
        present.clear(i);
        size--;
        packed = null;
      }
    }
  }

  /** The row in the worlds that have it, of which there is at least one. */
  Bundle bundle() {
    if (size == range.size()) {
      return dense;
    }
    if (packed == null) {
      int[] places = positions.write(size);
      for (int i = 0, place = -1; i < size; i++) {
        place = present.nextSetBit(place + 1);
        places[i] = place;
      }
      packed = subset.of(dense, positions);
    }
    return packed;
  }
}

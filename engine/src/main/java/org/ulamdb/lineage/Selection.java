package org.ulamdb.lineage;

import java.util.Arrays;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/** Some positions of a vector, in increasing order. It is a buffer that its owner fills again. */
public final class Selection {
  private int[] positions = {};
  private int size;

  public static Selection all(int count) {
    Selection all = new Selection();
    Arrays.setAll(all.write(count), i -> i);
    return all;
  }

  public static Selection of(int... positions) {
    Selection some = new Selection();
    some.positions = positions;
    some.size = positions.length;
    return some;
  }

  public void copyOf(Selection other) {
    System.arraycopy(other.positions, 0, write(other.size), 0, other.size);
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return positions[index];
  }

  /** The backing array, of which the first {@link #size} entries count. */
  public int[] positions() {
    return positions;
  }

  /** Sets the size and returns the array to fill. Entries survive unless the array must grow. */
  public int[] write(int count) {
    if (positions.length < count) {
      positions = new int[count];
    }
    size = count;
    return positions;
  }

  /** Copies the value, or NULL, at each of these positions p to position {@code places.get(p)}. */
  public void copy(Vector from, Vector to, Selection places) {
    int[] place = places.positions;
    if (from.type().storage() == Type.Storage.DOUBLE
        && !from.isConstant()
        && !from.hasNulls()
        && !to.hasNulls()) {
      double[] source = from.doubles();
      double[] target = to.doubles();
      for (int i = 0; i < size; i++) {
        target[place[positions[i]]] = source[positions[i]];
      }
      return;
    }
    for (int i = 0; i < size; i++) {
      int target = place[positions[i]];
      if (to.hasNulls()) {
        to.nulls()[target] = false;
      }
      to.set(target, from, positions[i]);
    }
  }
}

package org.ulamdb.bundle;

import java.util.Arrays;

/**
 * A selection vector: some positions of a bundle, in increasing order, in a buffer that its owner
 * fills again. Random conditions defeat the branch predictor, so the loops that choose positions
 * write each one and advance by 0 or 1.
 */
public final class SelectionVector {
  /**
   * With one position chosen in so many, a mispredicted branch for each costs less than no branch.
   */
  private static final int RARE = 64;

  private int[] values = {};
  private int size;

  /** While this is set the positions are 0, 1, 2 and so on, and are not written out. */
  private boolean all;

  public static SelectionVector all(int count) {
    SelectionVector all = new SelectionVector();
    Arrays.setAll(all.write(count), i -> i);
    return all;
  }

  public static SelectionVector of(int... positions) {
    SelectionVector some = new SelectionVector();
    some.values = positions;
    some.size = positions.length;
    return some;
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return all ? index : values[index];
  }

  /** The positions, of which the first {@link #size()} count. */
  public int[] values() {
    if (all) {
      int[] array = write(size);
      for (int i = 0; i < size; i++) {
        array[i] = i;
      }
    }
    return values;
  }

  /** Sets the size and returns the array to fill. Entries survive unless the array must grow. */
  public int[] write(int count) {
    if (values.length < count) {
      values = new int[Math.max(count, 2 * values.length)];
    }
    size = count;
    all = false;
    return values;
  }

  /** Becomes all positions below {@code count}. */
  public void selectAll(int count) {
    size = count;
    all = true;
  }

  public void copyFrom(SelectionVector other) {
    System.arraycopy(other.values(), 0, write(other.size), 0, other.size);
  }

  public void selectOnly(int position) {
    write(1)[0] = position;
  }

  /** Becomes the positions below {@code count} at which a condition is true. */
  public void selectTrue(ColumnVector condition, int count) {
    select(condition, count, 1, 0);
  }

  /** Becomes the positions below {@code count} at which a condition is NULL or has a value. */
  public void selectNullOr(boolean value, ColumnVector condition, int count) {
    select(condition, count, value ? 1 : 0, 1);
  }

  private void select(ColumnVector condition, int count, int wanted, int ofNull) {
    if (condition.isConstant()) {
      boolean chosen = condition.isNull(0) ? ofNull == 1 : condition.getLong(0) == wanted;
      selectAll(chosen ? count : 0);
      return;
    }
    boolean wasRare = size < count / RARE;
    int[] chosen = write(count);
    long[] flags = condition.longs();
    int flip = wanted ^ 1;
    int next = 0;
    if (condition.hasNulls()) {
      boolean[] nulls = condition.nulls();
      for (int i = 0; i < count; i++) {
        chosen[next] = i;
        next += nulls[i] ? ofNull : (int) flags[i] ^ flip;
      }
    } else if (wasRare) {
      for (int i = 0; (i = find(flags, wanted, i, count)) < count; i++) {
        chosen[next++] = i;
      }
    } else {
      for (int i = 0; i < count; i++) {
        chosen[next] = i;
        next += (int) flags[i] ^ flip;
      }
    }
    size = next;
  }

  private static int find(long[] flags, long wanted, int from, int to) {
    for (int i = from; i < to; i++) {
      if (flags[i] == wanted) {
        return i;
      }
    }
    return to;
  }

  /** Becomes the positions below {@code count} at which some numbers, none negative, equal one. */
  public void selectEqual(int[] numbers, int wanted, int count) {
    int[] chosen = write(count);
    int next = 0;
    for (int i = 0; i < count; i++) {
      chosen[next] = i;
      next += ((numbers[i] ^ wanted) - 1) >>> 31;
    }
    size = next;
  }

  /** Keeps the entries at which a vector that runs over them is NULL. */
  public void keepNull(ColumnVector vector) {
    int[] kept = values();
    int next = 0;
    for (int i = 0; i < size; i++) {
      kept[next] = kept[i];
      next += vector.isNull(i) ? 1 : 0;
    }
    size = next;
  }

  /** Keeps the positions at which a vector is not NULL. */
  public void dropNull(ColumnVector vector) {
    if (!vector.hasNulls() || vector.isConstant()) {
      size = vector.isNull(0) ? 0 : size;
      return;
    }
    boolean[] nulls = vector.nulls();
    int[] kept = values();
    int next = 0;
    for (int i = 0; i < size; i++) {
      int position = kept[i];
      kept[next] = position;
      next += nulls[position] ? 0 : 1;
    }
    size = next;
  }

  /** Takes positions in a subset of a bundle, and makes them positions in the bundle. */
  public void translate(SelectionVector subset) {
    if (!subset.all) {
      int[] own = values();
      for (int i = 0; i < size; i++) {
        own[i] = subset.values[own[i]];
      }
    }
  }

  public void gather(ColumnVector source, ColumnVector target) {
    if (source.isConstant()) {
      target.setConstant(source, 0);
    } else {
      target.gather(source, values(), size);
    }
  }

  public void scatter(ColumnVector source, ColumnVector target) {
    target.scatter(source, values(), size);
  }

  /** Copies the value, or NULL, at each of these positions p to position {@code places.get(p)}. */
  public void copy(ColumnVector from, ColumnVector to, SelectionVector places) {
    copy(from, to, places.values());
  }

  /** The same to position {@code place[p]}. */
  public void copy(ColumnVector from, ColumnVector to, int[] place) {
    int[] positions = values();
    boolean plain = !from.hasNulls() && !to.hasNulls();
    int mask = from.isConstant() ? 0 : -1;
    if (plain && from.type().storage() == DataType.Storage.DOUBLE) {
      double[] source = from.doubles();
      double[] target = to.doubles();
      for (int i = 0; i < size; i++) {
        target[place[positions[i]]] = source[positions[i] & mask];
      }
      return;
    }
    if (plain && from.type().storage() == DataType.Storage.LONG) {
      long[] source = from.longs();
      long[] target = to.longs();
      for (int i = 0; i < size; i++) {
        target[place[positions[i]]] = source[positions[i] & mask];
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

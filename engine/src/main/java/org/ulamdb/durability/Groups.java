package org.ulamdb.durability;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/** Sorts the paths of a block into groups that have the same values. One thread reuses it. */
final class Groups {
  private final KeyTable distinct;
  private int[] numbers = {};
  private int[] members = {};
  private int[] starts = {};
  private int[] positions = {};

  Groups(List<Type> types) {
    distinct = new KeyTable(types, Memory.unlimited());
  }

  void of(Vector[] values, int size) {
    if (numbers.length < size) {
      numbers = new int[size];
      members = new int[size];
      positions = new int[size];
      starts = new int[size + 2];
    }
    boolean constant = true;
    for (Vector value : values) {
      constant &= value.isConstant();
    }
    distinct.clear(0);
    for (int i = 0; i < size; i++) {
      numbers[i] = constant && i > 0 ? 0 : distinct.add(values, i);
    }
    // A counting sort. Placing a group's members moves its start from two entries on to one.
    Arrays.fill(starts, 0, count() + 2, 0);
    for (int i = 0; i < size; i++) {
      starts[numbers[i] + 2]++;
    }
    for (int group = 0; group < count(); group++) {
      starts[group + 2] += starts[group + 1];
    }
    for (int i = 0; i < size; i++) {
      members[starts[numbers[i] + 1]++] = i;
    }
  }

  int count() {
    return distinct.size();
  }

  /** The values of each group, at the position of its number. */
  Vector[] keys() {
    return distinct.keys();
  }

  int size(int group) {
    return starts[group + 1] - starts[group];
  }

  /** A group's paths in increasing order, in an array that the next call overwrites. */
  int[] positions(int group) {
    System.arraycopy(members, starts[group], positions, 0, size(group));
    return positions;
  }
}

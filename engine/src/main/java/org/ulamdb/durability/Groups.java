package org.ulamdb.durability;

import java.util.List;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.exec.Buckets;
import org.ulamdb.exec.Positions;

/** Groups the paths of a block by some of their values, in a hash table. One thread reuses it. */
final class Groups {
  private final Memory memory = Memory.unlimited();
  private final KeyTable distinct;
  private final Buckets members = new Buckets(memory);
  private int[] groupOf = {};

  Groups(List<Type> types) {
    distinct = new KeyTable(types, memory);
  }

  void of(Vector[] values, int size) {
    groupOf = memory.grow(groupOf, size);
    boolean constant = Vector.allConstant(values);
    distinct.clear(0);
    for (int i = 0; i < size; i++) {
      groupOf[i] = constant && i > 0 ? 0 : distinct.add(values, i);
    }
    members.fill(groupOf, size, count());
  }

  int count() {
    return distinct.size();
  }

  /** The values of each group, at the position of its number. */
  Vector[] keys() {
    return distinct.keys();
  }

  /** Writes the positions of a group's paths. */
  void select(int group, Positions positions) {
    members.copyTo(group, positions);
  }
}

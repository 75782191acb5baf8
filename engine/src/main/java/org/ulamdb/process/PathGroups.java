package org.ulamdb.process;

import java.util.List;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;

/** Groups the paths of a block by some of their values, in a hash table. One thread reuses it. */
final class PathGroups {
  private final MemoryAccount memory = MemoryAccount.unlimited();
  private final KeyTable distinct;
  private final BucketIndex members = new BucketIndex(memory);
  private int[] groupOf = {};

  PathGroups(List<DataType> types) {
    distinct = new KeyTable(types, memory);
  }

  void of(ColumnVector[] values, int size) {
    groupOf = memory.grow(groupOf, size);
    boolean constant = ColumnVector.allConstant(values);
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
  ColumnVector[] keys() {
    return distinct.keys();
  }

  /** Writes the positions of a group's paths. */
  void select(int group, SelectionVector positions) {
    members.copyTo(group, positions);
  }
}

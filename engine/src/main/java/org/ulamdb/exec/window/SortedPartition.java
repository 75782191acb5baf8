package org.ulamdb.exec.window;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.VectorSorter;

/** A window partition's rows in one world, sorted, with their peer groups. */
final class SortedPartition {
  private final MemoryAccount memory;
  private final VectorSorter sorter;
  private final VectorSorter.Key[] keys;
  private int size;
  private int[] order = {};
  private int[] peerStarts = {};
  private int[] peerEnds = {};
  private boolean peersKnown;
  private boolean distinct;

  /** Takes keys whose vectors run over the rows as they arrived. */
  SortedPartition(VectorSorter.Key[] keys, MemoryAccount memory) {
    this.keys = keys;
    this.memory = memory;
    sorter = new VectorSorter(memory);
  }

  /** Orders the rows that the keys hold now. */
  void sort(int count) {
    size = count;
    order = sorter.sort(count, keys);
    peersKnown = false;
    distinct = sorter.foundNoTies();
  }

  /** Stands for some rows that were sorted elsewhere, of which none tie. Their keys are unknown. */
  void assumeDistinct(int count) {
    size = count;
    distinct = true;
  }

  int size() {
    return size;
  }

  List<VectorSorter.Key> keys() {
    return List.of(keys);
  }

  /** Where a row came in the order of arrival. */
  int arrival(int row) {
    return order[row];
  }

  /** {@link #arrival} of all rows. */
  int[] arrivals() {
    return order;
  }

  int peersStart(int row) {
    if (distinct) {
      return row;
    }
    findPeers();
    return peerStarts[row];
  }

  int peersEnd(int row) {
    if (distinct) {
      return row + 1;
    }
    findPeers();
    return peerEnds[row];
  }

  private void findPeers() {
    if (peersKnown) {
      return;
    }
    peersKnown = true;
    peerStarts = memory.grow(peerStarts, size);
    peerEnds = memory.grow(peerEnds, size);
    int start = 0;
    for (int end = 1; end <= size; end++) {
      if (end == size || !tie(order[start], order[end])) {
        Arrays.fill(peerStarts, start, end, start);
        Arrays.fill(peerEnds, start, end, end);
        start = end;
      }
    }
  }

  private boolean tie(int first, int second) {
    for (VectorSorter.Key key : keys) {
      if (ValueOrder.compare(key.values(), first, key.values(), second) != 0) {
        return false;
      }
    }
    return true;
  }
}

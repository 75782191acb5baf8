package org.ulamdb.exec.aggregate;

import java.util.Arrays;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Maps each pair of a group and a world in which it has a row to a slot, which is the index of its
 * state in the accumulators.
 *
 * <p>A dense group has consecutive slots for all worlds of the block. A sparse group takes a slot
 * whenever it meets a new world, and finds it again in a small hash table of its own. That table
 * stops growing when it has an entry for every world of the block, and then has no collisions.
 */
final class GroupSlots {
  static final int SCATTERED = -1;

  /** A group is dense if its first bundle is in at least one of this many worlds. */
  private static final int DENSE_SHARE = 4;

  /** So are this many first groups, which costs little and serves a query that has no more. */
  private static final int ALWAYS_DENSE = 16;

  /** The most groups that are dense when keys differ by world. Their state must stay in a cache. */
  private static final int MOST_DENSE = 1024;

  // The fields of a group. A dense group counts its worlds only once a bundle has had them all.
  private static final int START = 0;
  private static final int WORLD_COUNT = 1;
  private static final int TABLE_LENGTH = 2;
  private static final int FIELDS = 3;

  private final WorldBlock block;
  private final MemoryAccount memory;
  private final int denseGroups;

  /** A group starts at its first slot if its table's length is 0, and else at its table. */
  private int[] groups = {};

  private int groupCount;

  /** Whether a slot has a row, for dense groups that are not in all worlds. */
  private byte[] present = {};

  /** Linear probing. An entry is a world's offset in the block plus one above its slot, or 0. */
  private long[] tables = {};

  private int tablesUsed;
  private int slotCount;
  private final int[] slots;
  private int rangeStart;

  /** Takes the number of rows expected in a world, which bounds the groups that it can have. */
  GroupSlots(WorldBlock block, double rows, MemoryAccount memory) {
    denseGroups = (int) Math.min(MOST_DENSE, 4 * rows);
    this.block = block;
    this.memory = memory;
    slots = new int[block.size()];
  }

  int slotCount() {
    return slotCount;
  }

  /** Forgets all groups. */
  void clear() {
    Arrays.fill(groups, 0, groupCount * FIELDS, 0);
    Arrays.fill(present, 0, Math.min(present.length, slotCount), (byte) 0);
    Arrays.fill(tables, 0, tablesUsed, 0);
    groupCount = 0;
    tablesUsed = 0;
    slotCount = 0;
  }

  /** The first of the slots last assigned if they are consecutive, else {@link #SCATTERED}. */
  int rangeStart() {
    return rangeStart;
  }

  /** The {@code count} slots last assigned. */
  int[] slots(int count) {
    if (rangeStart != SCATTERED) {
      add(block.worlds().numbers(), rangeStart - block.first(), slots, count);
    }
    return slots;
  }

  /** Finds or makes a group's slots in some worlds. A new group has the next number. */
  void assign(int group, Worlds worlds) {
    if (group == groupCount) {
      addGroup(worlds.size());
    }
    if (groups[group * FIELDS + TABLE_LENGTH] == 0) {
      assignDense(group * FIELDS, worlds);
    } else {
      assignSparse(group * FIELDS, worlds);
    }
  }

  /** Finds or makes the slot of a different group in each world, of {@code total} groups so far. */
  void assignEach(int[] groupOf, int total, Worlds worlds) {
    while (groupCount < total) {
      addGroup(groupCount < denseGroups ? block.size() : 1);
    }
    present = memory.grow(present, slotCount);
    rangeStart = SCATTERED;
    int[] numbers = worlds.numbers();
    int first = block.first();
    if (tablesUsed == 0) {
      findDense(groupOf, block.size(), numbers, first, slots, worlds.size());
      mark(slots, present, worlds.size());
      return;
    }
    for (int i = 0; i < worlds.size(); i++) {
      int group = groupOf[i] * FIELDS;
      if (groups[group + TABLE_LENGTH] == 0) {
        int slot = groups[group + START] + numbers[i] - first;
        present[slot] = 1;
        slots[i] = slot;
      } else {
        makeRoom(group, 1);
        slots[i] = sparseSlot(group, numbers[i]);
      }
    }
  }

  /** If all groups are dense, their slots follow one another. */
  private static void findDense(
      int[] groupOf, int stride, int[] worlds, int firstWorld, int[] slots, int count) {
    for (int i = 0; i < count; i++) {
      slots[i] = groupOf[i] * stride + worlds[i] - firstWorld;
    }
  }

  private static void mark(int[] slots, byte[] present, int count) {
    for (int i = 0; i < count; i++) {
      present[slots[i]] = 1;
    }
  }

  private static void add(int[] numbers, int offset, int[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] = offset + numbers[i];
    }
  }

  private void addGroup(int size) {
    groups = memory.grow(groups, (groupCount + 1L) * FIELDS);
    int group = groupCount++ * FIELDS;
    if (groupCount <= ALWAYS_DENSE || size * DENSE_SHARE >= block.size()) {
      groups[group + START] = takeSlots(block.size());
    } else {
      growTable(group, size);
    }
  }

  private int takeSlots(int count) {
    if (slotCount > Integer.MAX_VALUE - count) {
      throw new WorldBlock.TooLarge();
    }
    slotCount += count;
    return slotCount - count;
  }

  private void assignDense(int group, Worlds worlds) {
    int size = worlds.size();
    int offset = groups[group + START] - block.first();
    int[] numbers = worlds.numbers();
    if (worlds.isContiguous()) {
      rangeStart = offset + numbers[0];
    } else {
      rangeStart = SCATTERED;
      add(numbers, offset, slots, size);
    }
    if (size == block.size()) {
      groups[group + WORLD_COUNT] = size;
    } else if (groups[group + WORLD_COUNT] < block.size()) {
      present = memory.grow(present, slotCount);
      for (int i = 0; i < size; i++) {
        present[offset + numbers[i]] = 1;
      }
    }
  }

  private void assignSparse(int group, Worlds worlds) {
    makeRoom(group, worlds.size());
    rangeStart = SCATTERED;
    for (int i = 0; i < worlds.size(); i++) {
      slots[i] = sparseSlot(group, worlds.get(i));
    }
  }

  private void makeRoom(int group, int moreWorlds) {
    int most = groups[group + WORLD_COUNT] + moreWorlds;
    if (groups[group + TABLE_LENGTH] < Math.min(block.size(), 2 * most - 1)) {
      growTable(group, most);
    }
  }

  private int sparseSlot(int group, int world) {
    int tag = world - block.first() + 1;
    int index = locate(group, tag);
    if (tables[index] == 0) {
      tables[index] = (long) tag << 32 | takeSlots(1);
      groups[group + WORLD_COUNT]++;
    }
    return (int) tables[index];
  }

  private int locate(int group, int tag) {
    int start = groups[group + START];
    int mask = groups[group + TABLE_LENGTH] - 1;
    int index = (tag - 1) & mask;
    while (tables[start + index] != 0 && tables[start + index] >> 32 != tag) {
      index = (index + 1) & mask;
    }
    return start + index;
  }

  private void growTable(int group, int worldCount) {
    int oldStart = groups[group + START];
    int oldEnd = oldStart + groups[group + TABLE_LENGTH];
    int length = Integer.highestOneBit(2 * Math.min(block.size(), 2 * worldCount - 1) - 1);
    tables = memory.grow(tables, (long) tablesUsed + length);
    groups[group + START] = tablesUsed;
    groups[group + TABLE_LENGTH] = length;
    tablesUsed += length;
    for (int i = oldStart; i < oldEnd; i++) {
      if (tables[i] != 0) {
        tables[locate(group, (int) (tables[i] >> 32))] = tables[i];
      }
    }
  }

  /** Writes the worlds in which a group has a row, and makes their slots the last assigned. */
  void list(int groupNumber, Worlds worlds) {
    int group = groupNumber * FIELDS;
    int start = groups[group + START];
    int size = groups[group + WORLD_COUNT];
    int first = block.first();
    int[] numbers = worlds.write(groups[group + TABLE_LENGTH] == 0 ? block.size() : size);
    int next = 0;
    if (groups[group + TABLE_LENGTH] == 0 && size == block.size()) {
      System.arraycopy(block.worlds().numbers(), 0, numbers, 0, size);
      rangeStart = start;
      return;
    }
    rangeStart = SCATTERED;
    if (groups[group + TABLE_LENGTH] == 0) {
      for (int i = 0; i < block.size(); i++) {
        numbers[next] = first + i;
        slots[next] = start + i;
        next += present[start + i];
      }
      worlds.write(next);
      rangeStart = next == block.size() ? start : SCATTERED;
      return;
    }
    for (int i = start; next < size; i++) {
      numbers[next] = first + (int) (tables[i] >> 32) - 1;
      next += tables[i] == 0 ? 0 : 1;
    }
    Arrays.sort(numbers, 0, size);
    for (int i = 0; i < size; i++) {
      slots[i] = (int) tables[locate(group, numbers[i] - first + 1)];
    }
  }
}

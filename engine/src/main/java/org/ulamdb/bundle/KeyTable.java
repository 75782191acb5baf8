package org.ulamdb.bundle;

import java.util.Arrays;
import java.util.List;

/**
 * An open-addressing hash table that numbers distinct tuples of values from 0, in the order in
 * which they first come. NULL equals NULL. Once filled it may be read by many threads.
 */
public final class KeyTable {
  public static final int ABSENT = -1;

  private static final int FIRST_LENGTH = 16;
  static final int NEIGHBOURS = 4;
  private static final int MAX_LENGTH = 1 << 30;

  /** A shorter table is kept nearly empty, as a collision costs a mispredicted branch. */
  private static final int SPARSE_LENGTH = 1 << 12;

  static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final MemoryAccount memory;
  private final ColumnVector[] keys;

  /** Linear probing. An entry is a hash above its tuple's number plus one, or 0 if it is free. */
  private long[] entries = new long[FIRST_LENGTH];

  private int mask = FIRST_LENGTH - 1;
  private int size;
  private int clearings;

  public KeyTable(List<DataType> types, MemoryAccount memory) {
    this.memory = memory;
    keys = ColumnVector.allocate(types);
  }

  public int size() {
    return size;
  }

  /** The tuples by column, each at the position of its number. */
  public ColumnVector[] keys() {
    return keys;
  }

  /** The number of the tuple at a position of some vectors, or {@link #ABSENT}. */
  public int find(ColumnVector[] values, int position) {
    return (int) entries[locate(hash(values, position), values, position)] - 1;
  }

  /** The number of the tuple at a position of some vectors. A new tuple gets the next number. */
  public int add(ColumnVector[] values, int position) {
    int hash = hash(values, position);
    int index = locate(hash, values, position);
    if (entries[index] != 0) {
      return (int) entries[index] - 1;
    }
    for (int i = 0; i < keys.length; i++) {
      memory.grow(keys[i], size + 1L);
      keys[i].set(size, values[i], position);
    }
    size++;
    entries[index] = (long) hash << 32 | size;
    if (mask < SPARSE_LENGTH ? size * 8 > mask : size * 3L > mask * 2L) {
      rehash();
    }
    return size - 1;
  }

  /** Adds a tuple and tells whether it is new. */
  public boolean addIfAbsent(ColumnVector[] values, int position) {
    int before = size;
    return add(values, position) == before;
  }

  /** Forgets all tuples and prepares for {@code expected} more, in time proportional to that. */
  public void clear(int expected) {
    int full = Integer.highestOneBit(expected) * 4;
    int length = Math.max(Math.max(FIRST_LENGTH, full), (int) Math.min(SPARSE_LENGTH, 4L * full));
    entries = memory.grow(entries, length);
    Arrays.fill(entries, 0, length, 0);
    mask = length - 1;
    size = 0;
    clearings++;
    for (ColumnVector key : keys) {
      key.reset(0);
    }
  }

  private int locate(int hash, ColumnVector[] values, int position) {
    int index = hash & mask;
    while (true) {
      long entry = entries[index];
      if (entry == 0 || ((int) (entry >> 32) == hash && holds((int) entry - 1, values, position))) {
        return index;
      }
      index = (index + 1) & mask;
    }
  }

  private boolean holds(int number, ColumnVector[] values, int position) {
    for (int i = 0; i < keys.length; i++) {
      if (!equal(keys[i], number, values[i], position)) {
        return false;
      }
    }
    return true;
  }

  static boolean equal(ColumnVector key, int number, ColumnVector value, int position) {
    if (key.isNull(number) || value.isNull(position)) {
      return key.isNull(number) == value.isNull(position);
    }
    return key.type().storage() == DataType.Storage.OBJECT
        ? key.getObject(number).equals(value.getObject(position))
        : ValueOrder.code(key, number) == ValueOrder.code(value, position);
  }

  private void rehash() {
    int length = mask + 1;
    if (length == MAX_LENGTH) {
      throw new OutOfMemoryError("A hash table cannot hold more than " + size + " keys.");
    }
    long[] old = entries;
    memory.reserve(2L * length * Long.BYTES);
    entries = new long[2 * length];
    mask = 2 * length - 1;
    for (int i = 0; i < length; i++) {
      if (old[i] != 0) {
        int index = (int) (old[i] >> 32) & mask;
        while (entries[index] != 0) {
          index = (index + 1) & mask;
        }
        entries[index] = old[i];
      }
    }
    memory.reserve(-(long) old.length * Long.BYTES);
  }

  private static int hash(ColumnVector[] values, int position) {
    long hash = 0;
    long neighbour = 0;
    for (ColumnVector value : values) {
      if (value.isNull(position)) {
        hash += GOLDEN_RATIO;
      } else if (value.type().storage() == DataType.Storage.OBJECT) {
        hash += value.getObject(position).hashCode();
      } else {
        // Consecutive integers often come in turn, so a few of them share a cache line.
        long code = ValueOrder.code(value, position);
        neighbour = withNeighbour(neighbour, code);
        hash += code & -NEIGHBOURS;
      }
      hash = mix(hash);
    }
    return finish(hash, neighbour);
  }

  static long mix(long hash) {
    long once = (hash ^ (hash >>> 32)) * GOLDEN_RATIO;
    return (once ^ (once >>> 32)) * GOLDEN_RATIO;
  }

  static long withNeighbour(long neighbour, long code) {
    return neighbour * (2 * NEIGHBOURS + 1) + (code & (NEIGHBOURS - 1));
  }

  static int finish(long hash, long neighbour) {
    return (int) ((hash >>> 32) + neighbour);
  }

  /** The number of times that it has been cleared. */
  int clearings() {
    return clearings;
  }

  /** The number of the first tuple with a hash, or {@link #ABSENT}. */
  int firstWithHash(int hash) {
    int index = hash & mask;
    while ((int) (entries[index] >> 32) != hash && entries[index] != 0) {
      index = (index + 1) & mask;
    }
    return (int) entries[index] - 1;
  }
}

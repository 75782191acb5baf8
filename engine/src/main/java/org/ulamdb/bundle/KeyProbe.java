package org.ulamdb.bundle;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A vectorised probe of a {@link KeyTable}, with the buffers for one thread. It hashes a column at
 * a time, takes the first entry with each hash, and then checks those a column at a time.
 */
public final class KeyProbe {
  private static final int FEW_KEYS = 256;

  private final KeyTable table;
  private long[] hashes = {};
  private long[] neighbours = {};
  private long[] codes = {};
  private int[] numbers = {};
  private boolean checked;

  // A direct-mapped cache for a few keys of one column. It knows an object by its identity.
  private long[] cachedCodes = {};
  private @Nullable Object[] cachedObjects = {};
  private int[] cachedNumbers = {};
  private int cachedClearings;

  /** The table's size when the cache learnt that it lacks some key, or else -1. */
  private int sizeWhenAbsent = -1;

  public KeyProbe(KeyTable table) {
    this.table = table;
  }

  /**
   * The number of the tuple at each position, or {@link KeyTable#ABSENT}, in an array that is
   * reused.
   */
  public int[] findAll(ColumnVector[] values, int count) {
    if (numbers.length < count) {
      numbers = new int[count];
    }
    if (values.length == 1
        && table.size() > 0
        && table.size() <= FEW_KEYS
        && count >= table.size()
        && !values[0].hasNulls()
        && !values[0].isConstant()) {
      findCached(values, count);
      return numbers;
    }
    guess(values, count);
    for (int i = 0; !checked && i < count; i++) {
      numbers[i] = table.find(values, i);
    }
    return numbers;
  }

  /** The same, with new tuples added in their order. */
  public int[] addAll(ColumnVector[] values, int count) {
    findAll(values, count);
    for (int i = 0; (i = nextAbsent(numbers, i, count)) < count; i++) {
      numbers[i] = table.add(values, i);
    }
    return numbers;
  }

  /** The first position of a range with {@link KeyTable#ABSENT}, or else its end. */
  public static int nextAbsent(int[] numbers, int from, int to) {
    for (int i = from; i < to; i++) {
      if (numbers[i] == KeyTable.ABSENT) {
        return i;
      }
    }
    return to;
  }

  private void findCached(ColumnVector[] values, int count) {
    int length = 16 * Integer.highestOneBit(table.size());
    if (cachedNumbers.length < length
        || cachedClearings != table.clearings()
        || (sizeWhenAbsent >= 0 && sizeWhenAbsent != table.size())) {
      cachedNumbers = new int[length];
      cachedCodes = new long[length];
      cachedObjects = new Object[length];
      cachedClearings = table.clearings();
      sizeWhenAbsent = -1;
      // No entry starts with a code that belongs there.
      cachedCodes[0] = 1;
    }
    int shift = Long.numberOfLeadingZeros(cachedNumbers.length - 1L);
    if (values[0].type().storage() == DataType.Storage.OBJECT) {
      findObjects(values, count, shift);
    } else {
      findCodes(values, count, shift);
    }
  }

  private void findObjects(ColumnVector[] values, int count, int shift) {
    Object[] objects = values[0].objects();
    for (int i = 0; (i = readWhileCached(objects, shift, i, count)) < count; i++) {
      int index = indexOf(objects[i], shift);
      cachedObjects[index] = objects[i];
      remember(index, values, i);
    }
  }

  private static int indexOf(Object value, int shift) {
    return (int) ((value.hashCode() * KeyTable.GOLDEN_RATIO) >>> shift);
  }

  private int readWhileCached(Object[] objects, int shift, int from, int to) {
    for (int i = from; i < to; i++) {
      int index = indexOf(objects[i], shift);
      if (cachedObjects[index] != objects[i]) {
        return i;
      }
      numbers[i] = cachedNumbers[index];
    }
    return to;
  }

  private void remember(int index, ColumnVector[] values, int position) {
    numbers[position] = table.find(values, position);
    cachedNumbers[index] = numbers[position];
    if (numbers[position] == KeyTable.ABSENT) {
      sizeWhenAbsent = table.size();
    }
  }

  private void findCodes(ColumnVector[] values, int count, int shift) {
    makeRoom(count);
    ValueOrder.codes(values[0], count, codes);
    index(codes, shift, hashes, count);
    for (int i = 0; (i = readCodesWhileCached(i, count)) < count; i++) {
      cachedCodes[(int) hashes[i]] = codes[i];
      remember((int) hashes[i], values, i);
    }
  }

  private static void index(long[] codes, int shift, long[] indexes, int count) {
    for (int i = 0; i < count; i++) {
      indexes[i] = ((codes[i] ^ (codes[i] >>> 40)) * KeyTable.GOLDEN_RATIO) >>> shift;
    }
  }

  private int readCodesWhileCached(int from, int to) {
    for (int i = from; i < to; i++) {
      int index = (int) hashes[i];
      if (cachedCodes[index] != codes[i]) {
        return i;
      }
      numbers[i] = cachedNumbers[index];
    }
    return to;
  }

  private void makeRoom(int count) {
    if (hashes.length < count) {
      hashes = new long[count];
      neighbours = new long[count];
      codes = new long[count];
    }
  }

  private void guess(ColumnVector[] values, int count) {
    makeRoom(count);
    checked = count > 1;
    for (ColumnVector value : values) {
      checked &= !value.hasNulls();
    }
    if (!checked) {
      return;
    }
    Arrays.fill(hashes, 0, count, 0);
    Arrays.fill(neighbours, 0, count, 0);
    for (ColumnVector value : values) {
      hashColumn(value, count);
    }
    takeFirstWithHash(count);
    for (int i = 0; checked && i < values.length; i++) {
      checked = agree(table.keys()[i], values[i], count);
    }
  }

  private void hashColumn(ColumnVector value, int count) {
    if (value.type().storage() == DataType.Storage.OBJECT) {
      for (int i = 0; i < count; i++) {
        hashes[i] += value.getObject(i).hashCode();
      }
    } else {
      ValueOrder.codes(value, count, codes);
      for (int i = 0; i < count; i++) {
        neighbours[i] = KeyTable.withNeighbour(neighbours[i], codes[i]);
        hashes[i] += codes[i] & -KeyTable.NEIGHBOURS;
      }
    }
    for (int i = 0; i < count; i++) {
      hashes[i] = KeyTable.mix(hashes[i]);
    }
  }

  private void takeFirstWithHash(int count) {
    for (int i = 0; i < count; i++) {
      numbers[i] = table.firstWithHash(KeyTable.finish(hashes[i], neighbours[i]));
    }
  }

  /** Whether every tuple that was found has a column's value. Only equal hashes make it fail. */
  private boolean agree(ColumnVector key, ColumnVector value, int count) {
    if (key.type().storage() != DataType.Storage.LONG
        || key.hasNulls()
        || value.isConstant()
        || table.size() == 0) {
      for (int i = 0; i < count; i++) {
        if (numbers[i] != KeyTable.ABSENT && !KeyTable.equal(key, numbers[i], value, i)) {
          return false;
        }
      }
      return true;
    }
    long[] kept = key.longs();
    long[] sought = value.longs();
    long differences = 0;
    for (int i = 0; i < count; i++) {
      int found = ~numbers[i] >> 31;
      differences |= (kept[numbers[i] & found] ^ sought[i]) & found;
    }
    return differences == 0;
  }
}

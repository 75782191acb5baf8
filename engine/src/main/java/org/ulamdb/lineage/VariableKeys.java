package org.ulamdb.lineage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Sets of variables, as arrays of their keys in increasing order. */
public final class VariableKeys {
  static final long[] NONE = {};

  private VariableKeys() {}

  public static boolean contains(long[] keys, long key) {
    return Arrays.binarySearch(keys, key) >= 0;
  }

  public static boolean overlap(long[] first, long[] second) {
    if (first.length > second.length) {
      return overlap(second, first);
    }
    for (long key : first) {
      if (contains(second, key)) {
        return true;
      }
    }
    return false;
  }

  public static long[] union(long[] first, long[] second) {
    return union(List.of(first, second), keys -> keys);
  }

  /** The variables of all of some things. Where one of them has all, its array is the result. */
  public static <T> long[] union(List<? extends T> things, Function<T, long[]> variables) {
    long[] largest = NONE;
    int total = 0;
    for (T thing : things) {
      long[] keys = variables.apply(thing);
      largest = keys.length > largest.length ? keys : largest;
      total += keys.length;
    }
    if (total == largest.length) {
      return largest;
    }
    long[] all = new long[total];
    int size = 0;
    for (T thing : things) {
      long[] keys = variables.apply(thing);
      System.arraycopy(keys, 0, all, size, keys.length);
      size += keys.length;
    }
    Arrays.sort(all);
    size = 1;
    for (int i = 1; i < total; i++) {
      if (all[i] != all[size - 1]) {
        all[size++] = all[i];
      }
    }
    return size == largest.length ? largest : Arrays.copyOf(all, size);
  }
}

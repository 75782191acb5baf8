package org.ulamdb.bundle;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that one thread's operators have finished with, for its next block of worlds. Such an
 * array is still in a cache, while a new one must be fetched from memory, or from the system.
 */
public final class ArrayPool {
  /** Keeps nothing, and so any thread may use it. */
  public static final ArrayPool NONE = new ArrayPool(0);

  private static final int SHORTEST = 256;

  /** Lengths have so many significant bits, so that blocks of nearly one size ask for the same. */
  private static final int LENGTH_BITS = 4;

  private final Map<Shape, ArrayDeque<Object>> free = new HashMap<>();
  private long room;

  private record Shape(Class<?> type, int length) {}

  /** Takes the most that its arrays may hold together, whether they are in use or not. */
  public ArrayPool(long bytes) {
    room = bytes;
  }

  /** The length to ask for in place of one. */
  static int roundUp(int length) {
    int step = Integer.highestOneBit(length) >> LENGTH_BITS;
    return length < SHORTEST || step > 1 << 20 ? length : (length + step - 1) & -step;
  }

  /**
   * An array of a primitive type with arbitrary contents, to be {@linkplain #giveBack given back},
   * or null if the pool has no room for it.
   */
  @Nullable Object lend(Class<?> type, int length, long entryBytes) {
    if (length < SHORTEST) {
      return null;
    }
    ArrayDeque<Object> alike = free.get(new Shape(type, length));
    if (alike != null && !alike.isEmpty()) {
      return alike.pop();
    }
    if (length * entryBytes > room) {
      return null;
    }
    room -= length * entryBytes;
    return Array.newInstance(type.getComponentType(), length);
  }

  void giveBack(Object array) {
    Shape shape = new Shape(array.getClass(), Array.getLength(array));
    free.computeIfAbsent(shape, absent -> new ArrayDeque<>()).push(array);
  }
}

package org.ulamdb.bundle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A memory account: the bytes that one operator's state has taken from a budget, all given back on
 * closing. Arrays grow through it, so that the budget can refuse before the heap does. They may be
 * borrowed from an {@link ArrayPool}, and so must not be used once the account is closed.
 */
public final class MemoryAccount implements AutoCloseable {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  /** A guess: a reference, and a small object that is often shared. */
  private static final int OBJECT_BYTES = 32;

  private final LongConsumer budget;
  private final IntConsumer poll;
  private final ArrayPool pool;
  private final List<Object> borrowed = new ArrayList<>();
  private long held;

  /** Takes a budget that is told of each change in bytes, and throws to refuse it. */
  public MemoryAccount(LongConsumer budget) {
    this(budget, steps -> {});
  }

  /** Also takes a watcher that is told of long work on the state, and throws to stop it. */
  public MemoryAccount(LongConsumer budget, IntConsumer poll) {
    this(budget, poll, ArrayPool.NONE);
  }

  /** Also takes the pool of the one thread that will use and close it. */
  public MemoryAccount(LongConsumer budget, IntConsumer poll, ArrayPool pool) {
    this.budget = budget;
    this.poll = poll;
    this.pool = pool;
  }

  /** Reports some steps of work on the state, and throws if its query has been stopped. */
  public void poll(int steps) {
    poll.accept(steps);
  }

  public static MemoryAccount unlimited() {
    return new MemoryAccount(bytes -> {});
  }

  /** Takes some bytes, or gives them back if the number is negative. */
  public void reserve(long bytes) {
    held += bytes;
    budget.accept(bytes);
  }

  /** The array, or a longer copy if it has fewer than {@code needed} entries. */
  public byte[] grow(byte[] array, long needed) {
    return needed <= array.length ? array : Arrays.copyOf(array, resize(array.length, needed, 1));
  }

  public int[] grow(int[] array, long needed) {
    return needed <= array.length
        ? array
        : copyOf(array, resize(array.length, needed, Integer.BYTES));
  }

  public long[] grow(long[] array, long needed) {
    return needed <= array.length ? array : copyOf(array, resize(array.length, needed, Long.BYTES));
  }

  public double[] grow(double[] array, long needed) {
    return needed <= array.length
        ? array
        : copyOf(array, resize(array.length, needed, Double.BYTES));
  }

  public <T extends @Nullable Object> T[] grow(T[] array, long needed) {
    return needed <= array.length
        ? array
        : Arrays.copyOf(array, resize(array.length, needed, OBJECT_BYTES));
  }

  /** Makes room in a vector that is used as a list. Its values stay, and new ones are not NULL. */
  public void grow(ColumnVector vector, long needed) {
    int length = vector.capacity();
    if (needed > length) {
      boolean objects = vector.type().storage() == DataType.Storage.OBJECT;
      length = resize(length, needed, objects ? OBJECT_BYTES : Long.BYTES);
    }
    vector.extend((int) needed, length, this);
  }

  int[] copyOf(int[] array, int length) {
    if (borrow(array, array.length, length, Integer.BYTES) instanceof int[] longer) {
      Arrays.fill(longer, array.length, length, 0);
      return longer;
    }
    return Arrays.copyOf(array, length);
  }

  long[] copyOf(long[] array, int length) {
    if (borrow(array, array.length, length, Long.BYTES) instanceof long[] longer) {
      Arrays.fill(longer, array.length, length, 0);
      return longer;
    }
    return Arrays.copyOf(array, length);
  }

  double[] copyOf(double[] array, int length) {
    if (borrow(array, array.length, length, Double.BYTES) instanceof double[] longer) {
      Arrays.fill(longer, array.length, length, 0);
      return longer;
    }
    return Arrays.copyOf(array, length);
  }

  /** A longer array of the pool's that starts as another does, if there is one. */
  private @Nullable Object borrow(Object array, int used, int length, long entryBytes) {
    Object longer = pool.lend(array.getClass(), length, entryBytes);
    if (longer != null) {
      borrowed.add(longer);
      System.arraycopy(array, 0, longer, 0, used);
    }
    return longer;
  }

  private int resize(int length, long needed, long entryBytes) {
    if (needed > MAX_LENGTH) {
      throw new OutOfMemoryError("An array cannot hold " + needed + " values.");
    }
    int longer =
        ArrayPool.roundUp((int) Math.min(MAX_LENGTH, Math.max(needed, length * 3L / 2 + 2)));
    poll(longer);
    // Both arrays exist during the copy.
    reserve(longer * entryBytes);
    reserve(-length * entryBytes);
    return longer;
  }

  @Override
  public void close() {
    reserve(-held);
    borrowed.forEach(pool::giveBack);
    borrowed.clear();
  }
}

package org.ulamdb.aggregate;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The accumulator of a holistic aggregate, such as a median: one that must keep every value of its
 * first argument.
 */
abstract class HolisticAccumulator extends Accumulator {
  private static final int LIST_BYTES = 48;

  private final MemoryAccount memory;
  private @Nullable ColumnVector[] lists = {};
  private int[] sizes = {};
  private final ConstantSetting setting = new ConstantSetting();

  HolisticAccumulator(MemoryAccount memory) {
    this.memory = memory;
  }

  @Override
  public final void grow(int slots) {
    lists = memory.grow(lists, slots);
    sizes = memory.grow(sizes, slots);
  }

  @Override
  public final void clear(int slot) {
    sizes[slot] = 0;
  }

  @Override
  final void update(int slot, ColumnVector[] arguments, int position) {
    ColumnVector list = lists[slot];
    if (list == null) {
      memory.reserve(LIST_BYTES);
      list = new ColumnVector(arguments[0].type());
      lists[slot] = list;
    }
    memory.grow(list, sizes[slot] + 1L);
    list.set(sizes[slot]++, arguments[0], position);
    setting.keep(arguments, position);
  }

  /** The second argument, which is the same in all rows, if the call has one. */
  final Object settingOr(Object otherwise) {
    return setting.or(otherwise);
  }

  @Override
  public final void finish(int slot, ColumnVector result, int position) {
    ColumnVector list = lists[slot];
    if (list == null || sizes[slot] == 0) {
      result.setNull(position);
    } else {
      summarize(list, sizes[slot], result, position);
    }
  }

  @Override
  public final void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    for (int i = 0; i < count; i++) {
      poll.accept(sizes[slots[i]]);
      finish(slots[i], result, i);
    }
  }

  /** Writes the result for at least one value, given in the order in which they came. */
  abstract void summarize(ColumnVector values, int count, ColumnVector result, int position);
}

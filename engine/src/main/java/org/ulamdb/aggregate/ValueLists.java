package org.ulamdb.aggregate;

import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Vector;
import org.ulamdb.spi.UlamException;

/**
 * The accumulator of a holistic aggregate, such as a median: one that must keep every value of its
 * first argument.
 */
abstract class ValueLists extends Accumulator {
  private static final int LIST_BYTES = 48;

  private final Memory memory;
  private @Nullable Vector[] lists = {};
  private int[] sizes = {};
  private @Nullable Object setting;

  ValueLists(Memory memory) {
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
  final void update(int slot, Vector[] arguments, int position) {
    Vector list = lists[slot];
    if (list == null) {
      memory.reserve(LIST_BYTES);
      list = new Vector(arguments[0].type());
      lists[slot] = list;
    }
    memory.grow(list, sizes[slot] + 1L);
    list.set(sizes[slot]++, arguments[0], position);
    if (arguments.length > 1) {
      keepSetting(Objects.requireNonNull(Boxes.get(arguments[1], position)));
    }
  }

  private void keepSetting(Object value) {
    if (setting == null) {
      setting = value;
    } else if (!setting.equals(value)) {
      throw UlamException.invalidStatement(
          "The fraction of a quantile and the separator of string_agg must be constants.");
    }
  }

  /** The second argument, which is the same in all rows, if the call has one. */
  final Object settingOr(Object otherwise) {
    return setting == null ? otherwise : setting;
  }

  @Override
  public final void finish(int slot, Vector result, int position) {
    Vector list = lists[slot];
    if (list == null || sizes[slot] == 0) {
      result.setNull(position);
    } else {
      summarize(list, sizes[slot], result, position);
    }
  }

  @Override
  public final void finishEach(int[] slots, int count, Vector result, IntConsumer poll) {
    for (int i = 0; i < count; i++) {
      poll.accept(sizes[slots[i]]);
      finish(slots[i], result, i);
    }
  }

  /** Writes the result for at least one value, given in the order in which they came. */
  abstract void summarize(Vector values, int count, Vector result, int position);
}

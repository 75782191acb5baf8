package org.ulamdb.aggregate;

import java.util.List;
import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SortingNetwork;
import org.ulamdb.bundle.ValueOrder;

/**
 * SQL's PERCENTILE_CONT or PERCENTILE_DISC of numbers and times. Without a fraction it is the
 * median. It keeps each slot's values as {@link ValueOrder} codes, and selects among them.
 */
class QuantileAccumulator extends Accumulator {
  /** Up to so many values in each world, sorting all worlds at once beats selecting in each. */
  private static final int MOST_SORTED = 256;

  private final boolean continuous;
  private final MemoryAccount memory;
  private final ConstantSetting fraction = new ConstantSetting();
  private final Quickselect selection;
  private final SlotValues lists;
  private long[] codes = {};

  // The last discrete rank, as slots tend to have equally many rows.
  private int rankedCount;
  private int rank;

  QuantileAccumulator(boolean continuous, MemoryAccount memory) {
    this.continuous = continuous;
    this.memory = memory;
    selection = new Quickselect(memory);
    lists = new SlotValues(memory);
  }

  static Accumulator of(DataType type, boolean continuous, MemoryAccount memory) {
    return type.storage() == DataType.Storage.OBJECT
        ? new ObjectQuantileAccumulator(memory)
        : new QuantileAccumulator(continuous, memory);
  }

  @Override
  public void grow(int slots) {
    lists.grow(slots);
  }

  @Override
  public void clear(int slot) {
    lists.clear(slot);
  }

  @Override
  public void clearAll(int slots) {
    lists.clearAll(slots);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    fraction.keep(arguments, position);
    lists.add(slot, ValueOrder.code(arguments[0], position));
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (!encode(arguments, count)) {
      super.addRange(first, arguments, count);
      return;
    }
    lists.addRange(first, codes, count);
  }

  @Override
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    if (!encode(arguments, count)) {
      super.addEach(slots, arguments, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      lists.add(slots[i], codes[i]);
    }
  }

  /** Fills {@link #codes}, unless the rows need to be looked at one by one. */
  private boolean encode(ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()
        || (arguments.length > 1 && (!arguments[1].isConstant() || arguments[1].isNull(0)))) {
      return false;
    }
    fraction.keep(arguments, 0);
    codes = memory.grow(codes, count);
    ValueOrder.codes(arguments[0], count, codes);
    return true;
  }

  @Override
  public void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    selection.forget();
    for (int i = 0; i < count; i++) {
      poll.accept(lists.size(slots[i]));
      finish(slots[i], result, i);
    }
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    List<long[]> rows = lists.rowsOf(first, count);
    int size = rows.size();
    if (size == 0 || size > MOST_SORTED) {
      super.finishRange(first, count, result, poll);
      return;
    }
    poll.accept(size * count);
    SortingNetwork.sort(rows.toArray(long[][]::new), size, count);
    double place = placeAmong(size);
    long[] below = rows.get((int) place);
    long[] above = rows.get(Math.min((int) place + 1, size - 1));
    for (int i = 0; i < count; i++) {
      interpolate(below[i], above[i], place - Math.floor(place), result, i);
    }
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    if (lists.size(slot) == 0) {
      result.setNull(position);
    } else {
      summarize(lists.of(slot), lists.size(slot), result, position);
    }
  }

  /** Writes the result for the codes of at least one value. */
  void summarize(long[] values, int count, ColumnVector result, int position) {
    double place = placeAmong(count);
    selection.run(values, count, (int) place);
    interpolate(selection.value(), selection.next(), place - Math.floor(place), result, position);
  }

  private double placeAmong(int count) {
    Number level = (Number) fraction.or(0.5);
    QuantileLevel.check(level);
    return continuous ? (count - 1) * level.doubleValue() : discreteRank(level, count);
  }

  private static void interpolate(
      long below, long above, double weight, ColumnVector result, int position) {
    if (result.type().storage() == DataType.Storage.DOUBLE) {
      result.doubles()[position] =
          weight == 0
              ? ValueOrder.decode(below)
              : ValueOrder.decode(below) * (1 - weight) + ValueOrder.decode(above) * weight;
    } else if (weight == 0) {
      result.longs()[position] = below;
    } else {
      double micros = (double) below * (1 - weight) + (double) above * weight;
      result.longs()[position] = (long) Math.signum(micros) * Math.round(Math.abs(micros));
    }
  }

  private int discreteRank(Number level, int count) {
    if (count != rankedCount) {
      rank = QuantileLevel.index(level, count);
      rankedCount = count;
    }
    return rank;
  }
}

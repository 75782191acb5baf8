package org.ulamdb.aggregate;

import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;

/** An accumulator of SUM, which is NULL over no rows. */
abstract class SumAccumulator extends MergeableAccumulator {
  static SumAccumulator of(DataType type, MemoryAccount memory) {
    return switch (type.storage()) {
      case LONG -> new IntegerSumAccumulator(type, memory);
      case DOUBLE -> new DoubleSumAccumulator(memory);
      case OBJECT -> new DecimalSumAccumulator(memory);
    };
  }

  /** The sum in a slot that has rows, even if it is too large for its type. */
  abstract double total(int slot);

  /** Writes the same for some consecutive slots. */
  void totals(int first, int count, double[] totals) {
    for (int i = 0; i < count; i++) {
      totals[i] = total(first + i);
    }
  }
}

package org.ulamdb.aggregate;

import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Type;

/** An accumulator of SUM, which is NULL over no rows. */
abstract class Sum extends Mergeable {
  static Sum of(Type type, Memory memory) {
    return switch (type.storage()) {
      case LONG -> new IntegerSum(type, memory);
      case DOUBLE -> new DoubleSum(memory);
      case OBJECT -> new DecimalSum(memory);
    };
  }

  /** The sum in a slot that has rows, even if it is too large for its type. */
  abstract double total(int slot);
}

package org.ulamdb.aggregate;

import java.util.BitSet;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;

/**
 * The accumulator of ARG_MIN and ARG_MAX, and of any aggregate that picks one row's value. It keeps
 * the first argument of the row that is best by its last argument. The earlier row wins a tie.
 */
final class ArgExtremeAccumulator extends Accumulator {
  enum Rule {
    FIRST,
    LEAST,
    GREATEST
  }

  private final MemoryAccount memory;
  private final Rule rule;
  private final ColumnVector[] best;
  private final BitSet filled = new BitSet();

  ArgExtremeAccumulator(List<DataType> types, Rule rule, MemoryAccount memory) {
    this.memory = memory;
    this.rule = rule;
    best = ColumnVector.allocate(types);
  }

  @Override
  public void grow(int slots) {
    for (ColumnVector column : best) {
      memory.grow(column, slots);
    }
  }

  @Override
  public void clear(int slot) {
    filled.clear(slot);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    if (!filled.get(slot) || improves(slot, arguments[best.length - 1], position)) {
      filled.set(slot);
      for (int i = 0; i < best.length; i++) {
        best[i].set(slot, arguments[i], position);
      }
    }
  }

  private boolean improves(int slot, ColumnVector key, int position) {
    return switch (rule) {
      case FIRST -> false;
      case LEAST -> ValueOrder.compare(key, position, best[best.length - 1], slot) < 0;
      case GREATEST -> ValueOrder.compare(key, position, best[best.length - 1], slot) > 0;
    };
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    if (filled.get(slot)) {
      result.set(position, best[0], slot);
    } else {
      result.setNull(position);
    }
  }
}

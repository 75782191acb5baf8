package org.ulamdb.aggregate;

import java.util.BitSet;
import java.util.List;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * The accumulator of ARG_MIN and ARG_MAX, and of any aggregate that picks one row's value. It keeps
 * the first argument of the row that is best by its last argument. The earlier row wins a tie.
 */
final class BestRow extends Accumulator {
  enum Rule {
    FIRST,
    LEAST,
    GREATEST
  }

  private final Memory memory;
  private final Rule rule;
  private final Vector[] best;
  private final BitSet filled = new BitSet();

  BestRow(List<Type> types, Rule rule, Memory memory) {
    this.memory = memory;
    this.rule = rule;
    best = Vector.allocate(types);
  }

  @Override
  public void grow(int slots) {
    for (Vector column : best) {
      memory.grow(column, slots);
    }
  }

  @Override
  public void clear(int slot) {
    filled.clear(slot);
  }

  @Override
  void update(int slot, Vector[] arguments, int position) {
    if (!filled.get(slot) || improves(slot, arguments[best.length - 1], position)) {
      filled.set(slot);
      for (int i = 0; i < best.length; i++) {
        best[i].set(slot, arguments[i], position);
      }
    }
  }

  private boolean improves(int slot, Vector key, int position) {
    return switch (rule) {
      case FIRST -> false;
      case LEAST -> Ordering.compare(key, position, best[best.length - 1], slot) < 0;
      case GREATEST -> Ordering.compare(key, position, best[best.length - 1], slot) > 0;
    };
  }

  @Override
  public void finish(int slot, Vector result, int position) {
    if (filled.get(slot)) {
      result.set(position, best[0], slot);
    } else {
      result.setNull(position);
    }
  }
}

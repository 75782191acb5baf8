package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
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
  private byte[] filled = {};

  // For a key that is no object: each slot's rank, of which the least wins, and those of a row.
  private long[] bestRanks = {};
  private long[] ranks = {};
  private final SelectionVector winners = new SelectionVector();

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
    filled = memory.grow(filled, slots);
    bestRanks = memory.grow(bestRanks, slots);
  }

  @Override
  public void clear(int slot) {
    filled[slot] = 0;
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    ColumnVector key = arguments[best.length - 1];
    if (filled[slot] == 0 || improves(slot, key, position)) {
      filled[slot] = 1;
      bestRanks[slot] = isRanked() ? ValueOrder.code(key, position) ^ flip() : 0;
      for (int i = 0; i < best.length; i++) {
        best[i].set(slot, arguments[i], position);
      }
    }
  }

  private boolean isRanked() {
    return rule != Rule.FIRST && best[best.length - 1].type().storage() != DataType.Storage.OBJECT;
  }

  private long flip() {
    return rule == Rule.GREATEST ? -1 : 0;
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    ColumnVector key = arguments[best.length - 1];
    if (!key.isConstant()
        || key.hasNulls()
        || arguments[0].hasNulls()
        || !winsEverywhere(first, count, key)) {
      addEach(range(first, count), arguments, count);
      return;
    }
    Arrays.fill(filled, first, first + count, (byte) 1);
    Arrays.fill(bestRanks, first, first + count, ValueOrder.code(key, 0) ^ flip());
    best[0].setRange(first, arguments[0], 0, count);
  }

  /** Whether a constant key beats all of some slots, as each step of a path does the one before. */
  private boolean winsEverywhere(int first, int count, ColumnVector key) {
    if (!isRanked()) {
      return false;
    }
    long rank = ValueOrder.code(key, 0) ^ flip();
    for (int slot = first; slot < first + count; slot++) {
      if (rank >= bestRanks[slot] && filled[slot] != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()
        || arguments[best.length - 1].hasNulls()
        || !(isRanked() || rule == Rule.FIRST)) {
      super.addEach(slots, arguments, count);
      return;
    }
    ranks = memory.grow(ranks, count);
    if (isRanked()) {
      ValueOrder.codes(arguments[best.length - 1], count, ranks);
    }
    int[] won = winners.write(count);
    int next = 0;
    long flip = flip();
    for (int i = 0; i < count; i++) {
      int slot = slots[i];
      long rank = ranks[i] ^ flip;
      long wins = ValueOrder.lessMask(rank, bestRanks[slot]) | (filled[slot] - 1);
      bestRanks[slot] += (rank - bestRanks[slot]) & wins;
      filled[slot] = 1;
      won[next] = i;
      next -= (int) wins;
    }
    winners.write(next);
    winners.copy(arguments[0], best[0], slots);
  }

  private boolean improves(int slot, ColumnVector key, int position) {
    if (isRanked()) {
      return (ValueOrder.code(key, position) ^ flip()) < bestRanks[slot];
    }
    return switch (rule) {
      case FIRST -> false;
      case LEAST -> ValueOrder.compare(key, position, best[best.length - 1], slot) < 0;
      case GREATEST -> ValueOrder.compare(key, position, best[best.length - 1], slot) > 0;
    };
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    if (filled[slot] != 0) {
      result.set(position, best[0], slot);
    } else {
      result.setNull(position);
    }
  }
}

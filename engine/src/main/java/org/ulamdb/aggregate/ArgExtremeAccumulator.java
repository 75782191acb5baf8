package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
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
  private final ColumnVector wins = new ColumnVector(DataType.BOOLEAN);
  private final FilledRange filledRange = new FilledRange();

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
    filledRange.clear();
  }

  @Override
  public void clearAll(int slots) {
    Arrays.fill(filled, 0, slots, (byte) 0);
    filledRange.clear();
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
    if (key.hasNulls() || arguments[0].hasNulls()) {
      super.addRange(first, arguments, count);
      return;
    }
    if (first == 0 && isRanked() && filledRange.covers(0, count)) {
      challenge(arguments[0], key, count);
    } else {
      addEach(range(first, count), arguments, count);
      filledRange.set(first, count);
    }
  }

  /** Offers a row to the first slots, which all have one. */
  private void challenge(ColumnVector value, ColumnVector key, int count) {
    ranks = memory.grow(ranks, count);
    ValueOrder.codes(key, count, ranks);
    long[] flags = wins.reset(count).longs();
    flagLess(ranks, flip(), bestRanks, flags, count);
    takeFlagged(ranks, flip(), flags, bestRanks, count);
    // Each step of a path beats the one before.
    if (key.isConstant() && areAllSet(flags, count)) {
      best[0].setRange(0, value, 0, count);
    } else {
      winners.selectTrue(wins, count);
      winners.copy(value, best[0], range(0, count));
    }
  }

  private static void flagLess(long[] codes, long flip, long[] least, long[] flags, int count) {
    for (int i = 0; i < count; i++) {
      flags[i] = -ValueOrder.lessMask(codes[i] ^ flip, least[i]);
    }
  }

  private static void takeFlagged(long[] codes, long flip, long[] flags, long[] least, int count) {
    for (int i = 0; i < count; i++) {
      least[i] ^= (least[i] ^ codes[i] ^ flip) & -flags[i];
    }
  }

  private static boolean areAllSet(long[] flags, int count) {
    return Arrays.equals(flags, 0, count - 1, flags, 1, count) && flags[0] == 1;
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

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    if (filledRange.covers(first, count)) {
      result.setRange(0, best[0], first, count);
    } else {
      super.finishRange(first, count, result, poll);
    }
  }
}

package org.ulamdb.aggregate;

import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/** The accumulator of AVG: a sum divided by a count. */
final class AverageAccumulator extends MergeableAccumulator {
  private final SumAccumulator sum;
  private final CountAccumulator rows;

  AverageAccumulator(SumAccumulator sum, MemoryAccount memory) {
    this.sum = sum;
    rows = new CountAccumulator(memory);
  }

  @Override
  public void grow(int slots) {
    sum.grow(slots);
    rows.grow(slots);
  }

  @Override
  public void clear(int slot) {
    sum.clear(slot);
    rows.clear(slot);
  }

  @Override
  public void clearAll(int slots) {
    sum.clearAll(slots);
    rows.clearAll(slots);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    sum.update(slot, arguments, position);
    rows.update(slot, arguments, position);
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    sum.addRange(first, arguments, count);
    rows.addRange(first, arguments, count);
  }

  @Override
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    sum.addEach(slots, arguments, count);
    rows.addEach(slots, arguments, count);
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    AverageAccumulator other = (AverageAccumulator) later;
    sum.merge(slot, other.sum, laterSlot);
    rows.merge(slot, other.rows, laterSlot);
  }

  @Override
  public void mergeAll(MergeableAccumulator later, int slots) {
    AverageAccumulator other = (AverageAccumulator) later;
    sum.mergeAll(other.sum, slots);
    rows.mergeAll(other.rows, slots);
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    double divisor = (double) rows.commonCount(first, count);
    if (divisor == 0) {
      super.finishRange(first, count, result, poll);
      return;
    }
    double[] values = result.doubles();
    sum.totals(first, count, values);
    for (int i = 0; i < count; i++) {
      values[i] /= divisor;
    }
  }

  @Override
  public void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    if (!rows.allHaveRows(slots, count)) {
      super.finishEach(slots, count, result, poll);
      return;
    }
    double[] values = result.doubles();
    for (int i = 0; i < count; i++) {
      values[i] = sum.total(slots[i]) / (double) rows.get(slots[i]);
    }
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    long count = rows.get(slot);
    if (count == 0) {
      result.setNull(position);
    } else {
      result.doubles()[position] = sum.total(slot) / count;
    }
  }
}

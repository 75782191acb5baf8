package org.ulamdb.aggregate;

import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Vector;

/** The accumulator of AVG: a sum divided by a count. */
final class Average extends Mergeable {
  private final Sum sum;
  private final Count rows;

  Average(Sum sum, Memory memory) {
    this.sum = sum;
    rows = new Count(memory);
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
  void update(int slot, Vector[] arguments, int position) {
    sum.update(slot, arguments, position);
    rows.update(slot, arguments, position);
  }

  @Override
  public void addRange(int first, Vector[] arguments, int count) {
    sum.addRange(first, arguments, count);
    rows.addRange(first, arguments, count);
  }

  @Override
  public void addEach(int[] slots, Vector[] arguments, int count) {
    sum.addEach(slots, arguments, count);
    rows.addEach(slots, arguments, count);
  }

  @Override
  public void merge(int slot, Mergeable later, int laterSlot) {
    Average other = (Average) later;
    sum.merge(slot, other.sum, laterSlot);
    rows.merge(slot, other.rows, laterSlot);
  }

  @Override
  public void finish(int slot, Vector result, int position) {
    long count = rows.get(slot);
    if (count == 0) {
      result.setNull(position);
    } else {
      result.doubles()[position] = sum.total(slot) / count;
    }
  }
}

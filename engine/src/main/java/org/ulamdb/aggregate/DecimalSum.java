package org.ulamdb.aggregate;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.spi.UlamException;

/** The accumulator of SUM of decimals, which is exact. */
final class DecimalSum extends Sum {
  private final Memory memory;
  private @Nullable BigDecimal[] sums = {};

  DecimalSum(Memory memory) {
    this.memory = memory;
  }

  @Override
  public void grow(int slots) {
    sums = memory.grow(sums, slots);
  }

  @Override
  public void clear(int slot) {
    sums[slot] = null;
  }

  @Override
  void update(int slot, Vector[] arguments, int position) {
    increase(slot, (BigDecimal) arguments[0].getObject(position));
  }

  private void increase(int slot, BigDecimal value) {
    BigDecimal sum = sums[slot];
    sums[slot] = sum == null ? value : sum.add(value);
  }

  @Override
  public void merge(int slot, Mergeable later, int laterSlot) {
    DecimalSum other = (DecimalSum) later;
    BigDecimal value = other.sums[laterSlot];
    if (value != null) {
      increase(slot, value);
    }
  }

  @Override
  public void finish(int slot, Vector result, int position) {
    BigDecimal sum = sums[slot];
    if (sum != null && sum.precision() > Type.MAX_PRECISION) {
      throw UlamException.invalidData(
          "The sum is out of range for " + result.type() + ". Cast its argument to DOUBLE.");
    }
    Boxes.set(result, position, sum);
  }

  @Override
  double total(int slot) {
    return Objects.requireNonNull(sums[slot]).doubleValue();
  }
}

package org.ulamdb.aggregate;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.spi.UlamException;

/** The accumulator of SUM of decimals, which is exact. */
final class DecimalSumAccumulator extends SumAccumulator {
  private final MemoryAccount memory;
  private @Nullable BigDecimal[] sums = {};

  DecimalSumAccumulator(MemoryAccount memory) {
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
  void update(int slot, ColumnVector[] arguments, int position) {
    increase(slot, (BigDecimal) arguments[0].getObject(position));
  }

  private void increase(int slot, BigDecimal value) {
    BigDecimal sum = sums[slot];
    sums[slot] = sum == null ? value : sum.add(value);
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    DecimalSumAccumulator other = (DecimalSumAccumulator) later;
    BigDecimal value = other.sums[laterSlot];
    if (value != null) {
      increase(slot, value);
    }
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    BigDecimal sum = sums[slot];
    if (sum != null && sum.precision() > DataType.MAX_PRECISION) {
      throw UlamException.invalidData(
          "The sum is out of range for " + result.type() + ". Cast its argument to DOUBLE.");
    }
    BoxedValues.set(result, position, sum);
  }

  @Override
  double total(int slot) {
    return Objects.requireNonNull(sums[slot]).doubleValue();
  }
}

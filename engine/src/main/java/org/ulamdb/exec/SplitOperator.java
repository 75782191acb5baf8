package org.ulamdb.exec;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.DataType.Storage;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * MCDB's Split operator. It makes some columns constant, by cutting each row into a bundle for each
 * of their values.
 */
public record SplitOperator(Operator input, List<Integer> columns)
    implements RowPreservingOperator {
  @Override
  public List<DataType> types() {
    return input.types();
  }

  @Override
  public boolean hasFixedRows() {
    return columns.isEmpty() && input.hasFixedRows();
  }

  @Override
  public Optional<Operator> clusteredBy(List<Integer> keys) {
    return input.clusteredBy(keys).map(rows -> new SplitOperator(rows, columns));
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return input.slice(from, to).map(rows -> new SplitOperator(rows, columns));
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      input.run(block, new Splitter(types(), columns, memory, consumer));
    }
  }

  private static final class Splitter implements Consumer<Bundle> {
    /** So few parts are picked out one by one, which is quicker than sorting. */
    private static final int FEW_PARTS = 3;

    private final MemoryAccount memory;
    private final Consumer<Bundle> consumer;
    private final int[] keyIndexes;
    private final int[] otherIndexes;
    private final ColumnPicker keys;
    private final BundleSubset others;
    private final KeyTable distinct;
    private final BucketIndex parts;
    private final SelectionVector positions = new SelectionVector();
    private final Bundle output;
    private int[] partOf = {};

    Splitter(
        List<DataType> types,
        List<Integer> columns,
        MemoryAccount memory,
        Consumer<Bundle> consumer) {
      this.memory = memory;
      this.consumer = consumer;
      List<Integer> rest =
          ColumnPicker.range(0, types.size()).stream().filter(i -> !columns.contains(i)).toList();
      keyIndexes = columns.stream().mapToInt(Integer::intValue).toArray();
      otherIndexes = rest.stream().mapToInt(Integer::intValue).toArray();
      keys = new ColumnPicker(columns);
      others = new BundleSubset(types, rest);
      distinct = new KeyTable(ColumnPicker.select(types, columns), memory);
      parts = new BucketIndex(memory);
      output = new Bundle(new Worlds(), ColumnVector.allocate(types));
    }

    @Override
    public void accept(Bundle row) {
      ColumnVector[] values = keys.of(row);
      if (ColumnVector.allConstant(values)) {
        consumer.accept(row);
        return;
      }
      partOf = memory.grow(partOf, row.size());
      int partCount = numberByOffset(values, row.size());
      if (partCount > 0 && partCount <= FEW_PARTS) {
        for (int part = 0; part < partCount; part++) {
          positions.selectEqual(partOf, part, row.size());
          emit(row, values);
        }
        return;
      }
      parts.fill(partOf, row.size(), partCount > 0 ? partCount : numberByHash(values, row.size()));
      for (int part = 0; part < parts.count(); part++) {
        parts.copyTo(part, positions);
        emit(row, values);
      }
    }

    /**
     * Numbers the parts without hashing, if the values are integers that lie close together.
     * Returns a bound on the numbers, or else 0.
     */
    private int numberByOffset(ColumnVector[] values, int count) {
      Arrays.fill(partOf, 0, count, 0);
      int partCount = 1;
      for (ColumnVector value : values) {
        if (value.isConstant() || count == 1) {
          continue;
        }
        if (value.hasNulls() || value.type().storage() != Storage.LONG) {
          return 0;
        }
        long[] longs = value.longs();
        long least = longs[0];
        long greatest = least;
        for (int i = 1; i < count; i++) {
          least = Math.min(least, longs[i]);
          greatest = Math.max(greatest, longs[i]);
        }
        if (Long.compareUnsigned(greatest - least, 4L * count / partCount) >= 0) {
          return 0;
        }
        for (int i = 0; i < count; i++) {
          partOf[i] += (int) (longs[i] - least) * partCount;
        }
        partCount *= (int) (greatest - least) + 1;
      }
      return partCount;
    }

    private int numberByHash(ColumnVector[] values, int count) {
      distinct.clear(count);
      for (int i = 0; i < count; i++) {
        partOf[i] = distinct.add(values, i);
      }
      return distinct.size();
    }

    private void emit(Bundle row, ColumnVector[] values) {
      if (positions.size() == 0) {
        return;
      }
      Bundle rest = others.of(row, positions);
      output.setWorlds(rest.worlds());
      for (int i = 0; i < otherIndexes.length; i++) {
        output.setColumn(otherIndexes[i], rest.column(i));
      }
      for (int i = 0; i < keyIndexes.length; i++) {
        output.column(keyIndexes[i]).setConstant(values[i], positions.get(0));
      }
      consumer.accept(output);
    }
  }
}

package org.ulamdb.exec;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.PositionGroups;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.Clustering;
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
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return input.clusteredBy(wanted).map(rows -> new SplitOperator(rows, columns));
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

  /** Passes each row on to a consumer in parts. */
  static final class Splitter implements Consumer<Bundle> {
    private final Consumer<Bundle> consumer;
    private final int[] keyIndexes;
    private final int[] otherIndexes;
    private final ColumnPicker keys;
    private final BundleSubset others;
    private final PositionGroups parts;
    private final SelectionVector positions = new SelectionVector();
    private final Bundle output;

    Splitter(
        List<DataType> types,
        List<Integer> columns,
        MemoryAccount memory,
        Consumer<Bundle> consumer) {
      this.consumer = consumer;
      List<Integer> rest =
          ColumnPicker.range(0, types.size()).stream().filter(i -> !columns.contains(i)).toList();
      keyIndexes = Ints.toArray(columns);
      otherIndexes = Ints.toArray(rest);
      keys = new ColumnPicker(columns);
      others = new BundleSubset(types, rest);
      parts = new PositionGroups(ColumnPicker.select(types, columns), memory);
      output = new Bundle(new Worlds(), ColumnVector.allocate(types));
    }

    @Override
    public void accept(Bundle row) {
      ColumnVector[] values = keys.of(row);
      if (ColumnVector.allConstant(values)) {
        consumer.accept(row);
        return;
      }
      int count = parts.divide(values, row.size());
      for (int part = 0; part < count; part++) {
        parts.select(part, positions);
        emit(row, values);
      }
    }

    private void emit(Bundle row, ColumnVector[] values) {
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

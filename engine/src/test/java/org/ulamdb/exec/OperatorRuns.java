package org.ulamdb.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.function.ScalarArgument;

/** Runs plans and writes their bundles out as the rows of each world. */
public final class OperatorRuns {
  private OperatorRuns() {}

  /** Collects each world's rows in their order, and checks that every bundle is well formed. */
  public static final class Collector implements ResultSink {
    public final List<List<List<@Nullable Object>>> worlds = new ArrayList<>();
    public int resets;

    public Collector(int worldCount) {
      for (int world = 0; world < worldCount; world++) {
        worlds.add(new ArrayList<>());
      }
    }

    @Override
    public BlockSink open(WorldBlock block) {
      return new BlockSink() {
        @Override
        public void accept(Bundle bundle) {
          int previous = block.first() - 1;
          for (int position = 0; position < bundle.size(); position++) {
            int world = bundle.worlds().get(position);
            if (world <= previous || world >= block.first() + block.size()) {
              throw new AssertionError("World " + world + " is out of place.");
            }
            previous = world;
            worlds.get(world).add(row(bundle, position));
          }
          if (bundle.size() == 0) {
            throw new AssertionError("A bundle is in no world.");
          }
        }

        @Override
        public void finish() {}
      };
    }

    @Override
    public void reset() {
      resets++;
      worlds.forEach(List::clear);
    }
  }

  private static List<@Nullable Object> row(Bundle bundle, int position) {
    List<@Nullable Object> row = new ArrayList<>();
    for (int column = 0; column < bundle.width(); column++) {
      Object value = BoxedValues.get(bundle.column(column), position);
      // SQL does not say which of the two zeros stands for a group.
      row.add(value instanceof Double number ? Double.valueOf(number + 0.0) : value);
    }
    return row;
  }

  public static BlockScheduler execution(int threads) {
    return new BlockScheduler(threads, Long.MAX_VALUE);
  }

  /** The rows of each world, after checking that neither they nor their order depend on blocks. */
  public static List<List<List<@Nullable Object>>> byWorld(Operator plan) {
    List<List<List<@Nullable Object>>> whole = byWorld(plan, execution(1), RandomRows.WORLDS);
    for (int size : new int[] {1, 7}) {
      assertThat(byWorld(plan, execution(2).withBlockWorlds(size), RandomRows.WORLDS))
          .as("blocks of %d", size)
          .isEqualTo(whole);
    }
    return whole;
  }

  public static List<List<List<@Nullable Object>>> byWorld(
      Operator plan, BlockScheduler execution, int worldCount) {
    Collector collector = new Collector(worldCount);
    execution.run(plan, 0, worldCount, collector);
    return collector.worlds;
  }

  public static ScanOperator scan(
      List<DataType> types, List<? extends List<? extends @Nullable Object>> rows) {
    RowBuffer buffer = new RowBuffer(types);
    for (List<? extends @Nullable Object> values : rows) {
      int row = buffer.addRow();
      for (int column = 0; column < types.size(); column++) {
        BoxedValues.set(buffer.chunk(row)[column], RowBuffer.position(row), values.get(column));
      }
    }
    return new ScanOperator(buffer);
  }

  /** One column of the given values. */
  public static ScanOperator scan(DataType type, List<?> values) {
    return scan(List.of(type), values.stream().map(Collections::singletonList).toList());
  }

  /** One BIGINT column that counts from 0. */
  public static ScanOperator numbers(int count) {
    return scan(DataType.BIGINT, IntStream.range(0, count).boxed().toList());
  }

  public static ResolvedAggregate bind(String aggregate, List<DataType> types) {
    return AggregateFunctions.find(aggregate)
        .orElseThrow()
        .bind(types.stream().map(ScalarArgument::of).toList());
  }

  public static AggregateColumn aggregation(String name, Operator input, Integer... columns) {
    return new AggregateColumn(
        bind(name, ColumnPicker.select(input.types(), List.of(columns))), List.of(columns));
  }
}

package org.ulamdb.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.aggregate.AggregateCall;
import org.ulamdb.aggregate.Aggregates;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.Type;
import org.ulamdb.function.Argument;

/** Runs plans and writes their bundles out as the rows of each world. */
final class Runs {
  private Runs() {}

  /** Collects each world's rows in their order, and checks that every bundle is well formed. */
  static final class Collector implements Sink {
    final List<List<List<@Nullable Object>>> worlds = new ArrayList<>();
    int resets;

    Collector(int worldCount) {
      for (int world = 0; world < worldCount; world++) {
        worlds.add(new ArrayList<>());
      }
    }

    @Override
    public BlockSink open(Block block) {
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
      Object value = Boxes.get(bundle.column(column), position);
      // SQL does not say which of the two zeros stands for a group.
      row.add(value instanceof Double number ? Double.valueOf(number + 0.0) : value);
    }
    return row;
  }

  static Execution execution(int threads) {
    return new Execution(threads, Long.MAX_VALUE, () -> {});
  }

  /** The rows of each world, after checking that neither they nor their order depend on blocks. */
  static List<List<List<@Nullable Object>>> byWorld(Operator plan) {
    List<List<List<@Nullable Object>>> whole = byWorld(plan, execution(1), RandomRows.WORLDS);
    for (int size : new int[] {1, 7}) {
      assertThat(byWorld(plan, execution(2).withBlockWorlds(size), RandomRows.WORLDS))
          .as("blocks of %d", size)
          .isEqualTo(whole);
    }
    return whole;
  }

  static List<List<List<@Nullable Object>>> byWorld(
      Operator plan, Execution execution, int worldCount) {
    Collector collector = new Collector(worldCount);
    execution.run(plan, 0, worldCount, collector);
    return collector.worlds;
  }

  static Scan scan(List<Type> types, List<? extends List<? extends @Nullable Object>> rows) {
    RowBuffer buffer = new RowBuffer(types);
    for (List<? extends @Nullable Object> values : rows) {
      int row = buffer.addRow();
      for (int column = 0; column < types.size(); column++) {
        Boxes.set(buffer.chunk(row)[column], RowBuffer.position(row), values.get(column));
      }
    }
    return new Scan(buffer);
  }

  /** One column of the given values. */
  static Scan scan(Type type, List<?> values) {
    return scan(List.of(type), values.stream().map(Collections::singletonList).toList());
  }

  /** One BIGINT column that counts from 0. */
  static Scan numbers(int count) {
    return scan(Type.BIGINT, IntStream.range(0, count).boxed().toList());
  }

  static AggregateCall bind(String aggregate, List<Type> types) {
    return Aggregates.find(aggregate).orElseThrow().bind(types.stream().map(Argument::of).toList());
  }

  static Aggregation aggregation(String name, Operator input, Integer... columns) {
    return new Aggregation(
        bind(name, Columns.select(input.types(), List.of(columns))), List.of(columns));
  }
}

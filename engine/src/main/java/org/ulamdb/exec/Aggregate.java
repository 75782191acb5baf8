package org.ulamdb.exec;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Sorter;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/**
 * Groups rows by constant keys, and gives the keys and then the results. A group exists in the
 * worlds where it has a row. With no keys there is one row in every world.
 */
public record Aggregate(Operator input, List<Integer> keyColumns, List<Aggregation> aggregations)
    implements Operator {
  @Override
  public List<Type> types() {
    List<Type> results = aggregations.stream().map(each -> each.call().result()).toList();
    return Columns.concat(Columns.select(input.types(), keyColumns), results);
  }

  @Override
  public double estimatedRows() {
    return keyColumns.isEmpty() ? 1 : input.estimatedRows() / 4;
  }

  @Override
  public boolean hasFixedRows() {
    return keyColumns.isEmpty() || input.hasFixedRows();
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    try (Memory memory = block.memory()) {
      Groups groups = new Groups(this, block, memory);
      input.run(block, groups);
      groups.emit(consumer);
    }
  }

  /** The groups of one block. */
  private static final class Groups implements Consumer<Bundle> {
    private final Aggregate plan;
    private final Block block;
    private final Memory memory;
    private final boolean grouped;
    private final Columns keys;
    private final KeyTable table;
    private final GroupSlots slots;
    private final Aggregator[] aggregators;
    private int capacity;

    Groups(Aggregate plan, Block block, Memory memory) {
      this.plan = plan;
      this.block = block;
      this.memory = memory;
      List<Type> types = plan.input().types();
      grouped = !plan.keyColumns().isEmpty();
      keys = new Columns(plan.keyColumns());
      table = new KeyTable(Columns.select(types, plan.keyColumns()), memory);
      slots = new GroupSlots(block, memory);
      aggregators =
          plan.aggregations().stream()
              .map(each -> new Aggregator(each, types, block, memory))
              .toArray(Aggregator[]::new);
      if (!grouped) {
        assign(0, block.worlds());
      }
    }

    @Override
    public void accept(Bundle row) {
      assign(grouped ? table.add(keys.constantsOf(row), 0) : 0, row.worlds());
      for (Aggregator aggregator : aggregators) {
        aggregator.add(row, slots);
      }
    }

    private void assign(int group, Worlds worlds) {
      slots.assign(group, worlds);
      if (slots.slotCount() > capacity) {
        capacity = slots.slotCount();
        for (Aggregator aggregator : aggregators) {
          aggregator.grow(capacity);
        }
      }
    }

    void emit(Consumer<Bundle> consumer) {
      for (Aggregator aggregator : aggregators) {
        aggregator.flush();
      }
      int count = grouped ? table.size() : 1;
      int[] order = order(count);
      Vector[] keyValues = table.keys();
      Bundle output = new Bundle(new Worlds(), Vector.allocate(plan.types()));
      for (int i = 0; i < count; i++) {
        int group = order.length == 0 ? i : order[i];
        int[] groupSlots = slots.list(group, output.worlds());
        block.poll(output.size());
        for (int key = 0; key < keyValues.length; key++) {
          output.column(key).setConstant(keyValues[key], group);
        }
        for (int j = 0; j < aggregators.length; j++) {
          aggregators[j].finish(groupSlots, output.size(), output.column(keyValues.length + j));
        }
        consumer.accept(output);
      }
    }

    /**
     * Groups are numbered as they first appear in any world of the block. Unless that is the same
     * in all worlds they are sorted, lest a world's order depend on its neighbours.
     */
    private int[] order(int count) {
      if (plan.hasFixedRows()) {
        return new int[0];
      }
      return new Sorter(memory)
          .sort(
              count,
              Arrays.stream(table.keys()).map(Sorter.Key::ascending).toArray(Sorter.Key[]::new));
    }
  }
}

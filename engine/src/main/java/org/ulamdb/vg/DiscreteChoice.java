package org.ulamdb.vg;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.StreamBlock;

/** One of a table's values, chosen in proportion to its weight, or with equal chances. */
final class DiscreteChoice extends TableFunction {
  DiscreteChoice() {
    super("DiscreteChoice", "SELECT value[, weight] ...");
  }

  /** The distinct values in order, and their chances. */
  private record Choices(Vector values, CumulativeTable chances) {}

  @Override
  public boolean takesTable(int position) {
    return position == 0;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<Field>> tables) {
    boolean weighted = !tables.isEmpty() && tables.get(0).size() > 1;
    Calls.requireTables(this, tables, weighted ? 2 : 1);
    Type type = tables.get(0).get(0).type();
    if (weighted) {
      Calls.requireNumber(this, "weight", tables.get(0).get(1).type());
    }
    return new VgCall(
        name(),
        Binding.of(this, List.of(), scalars).types(),
        List.of(weighted ? List.of(type, Type.DOUBLE) : List.of(type)),
        List.of(new VgCall.Output("value", type, true)),
        new VgCall.Rows.One(),
        () -> generator(type));
  }

  private Generator generator(Type type) {
    StreamBlock streams = new StreamBlock();
    Vector value = new Vector(type);
    Bundle row = new Bundle(new Worlds(), new Vector[] {value});
    return (key, worlds, scalars, tables, receiver) -> {
      Choices choices = ParameterTable.prepare(tables, Choices.class, () -> choices(tables.get(0)));
      int count = worlds.size();
      int[] picks = streams.open(key, worlds.numbers(), count).scratchIndexes();
      if (!choices.values().isConstant()) {
        choices.chances().pick(streams.nextBits(), picks, count);
      }
      value.gather(choices.values(), picks, count);
      row.setWorlds(worlds);
      receiver.accept(0, row);
    };
  }

  private Choices choices(ParameterTable table) {
    Vector column = table.column(0);
    int[] order = CanonicalOrder.of(table);
    double[] weights =
        table.width() > 1 ? Weights.read(name(), "weight", table, order) : ones(order.length);
    if (weights == null) {
      return new Choices(Vector.constant(column.type(), null), new CumulativeTable());
    }
    Weights.normalize(weights);
    int distinct = 1;
    for (int i = 1; i < order.length; i++) {
      if (Ordering.compare(column, order[i], column, order[distinct - 1]) == 0) {
        weights[distinct - 1] += weights[i];
      } else {
        order[distinct] = order[i];
        weights[distinct++] = weights[i];
      }
    }
    Vector values = CanonicalOrder.gather(column, order, distinct);
    if (distinct == 1) {
      values.markConstant();
    }
    return new Choices(values, CumulativeTable.ofWeights(weights, distinct));
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}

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
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ChoiceLaw.Choices;

/**
 * The categorical distribution: one of a table's values, chosen in proportion to its weight, or
 * with equal chances.
 */
final class DiscreteChoice extends TableFunction {
  DiscreteChoice() {
    super("DiscreteChoice", "SELECT value[, weight] ...", Support.ANY);
  }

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
        new VgCall.ParameterNames(List.of(), weighted ? List.of("weight") : List.of()),
        List.of(new VgCall.Output("value", type, true)),
        new VgCall.Rows.One(),
        source -> new Chooser(type, source),
        properties());
  }

  private final class Chooser implements Generator, ChoiceLaw {
    private final StreamBlock streams;
    private final Vector picks = new Vector(Type.BIGINT);
    private final Vector value;
    private final Bundle row;

    Chooser(Type type, RandomNumberSource source) {
      streams = new StreamBlock(source);
      value = new Vector(type);
      row = new Bundle(new Worlds(), new Vector[] {value});
    }

    @Override
    public void generate(
        long key, Worlds worlds, Vector[] scalars, List<ParameterTable> tables, Receiver receiver) {
      Choices choices = choices(tables);
      int count = worlds.size();
      if (choices.values().isConstant()) {
        value.setConstant(choices.values(), 0);
      } else {
        long[] bits = streams.open(key, worlds.numbers(), count).nextBits();
        choose(choices, bits, count);
      }
      row.setWorlds(worlds);
      receiver.accept(0, row);
    }

    private void choose(Choices choices, long[] bits, int count) {
      Vector values = choices.values();
      long[] indexes = picks.reset(count).longs();
      value.reset(count);
      Type.Storage storage = values.type().storage();
      if (storage == Type.Storage.DOUBLE && !values.hasNulls()) {
        choices.cumulative().choose(bits, values.doubles(), value.doubles(), indexes, count);
        return;
      }
      choices.cumulative().pick(bits, indexes, count);
      if (values.hasNulls() || storage == Type.Storage.OBJECT) {
        for (int i = 0; i < count; i++) {
          value.set(i, values, (int) indexes[i]);
        }
      } else {
        long[] from = values.longs();
        long[] to = value.longs();
        for (int i = 0; i < count; i++) {
          to[i] = from[(int) indexes[i]];
        }
      }
    }

    @Override
    public Choices choices(List<ParameterTable> tables) {
      return ParameterTable.prepare(tables, Choices.class, () -> read(tables.get(0)));
    }
  }

  private Choices read(ParameterTable table) {
    Vector column = table.column(0);
    int[] order = CanonicalOrder.of(table);
    double[] weights =
        table.width() > 1 ? Weights.read(name(), "weight", table, order) : ones(order.length);
    if (weights == null) {
      return new Choices(Vector.constant(column.type(), null), ones(1), new CumulativeTable());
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
    double[] chances = Arrays.copyOf(weights, distinct);
    double total = Arrays.stream(chances).sum();
    Arrays.setAll(chances, i -> chances[i] / total);
    return new Choices(values, chances, CumulativeTable.ofWeights(weights, distinct));
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}

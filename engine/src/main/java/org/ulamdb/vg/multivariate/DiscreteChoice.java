package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.ChoiceLaw.Choices;
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleValueGenerator;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;

/**
 * The categorical distribution: one of a table's values, chosen in proportion to its weight, or
 * with equal chances.
 */
public final class DiscreteChoice extends TableVgFunction {
  public DiscreteChoice() {
    super("DiscreteChoice", "SELECT value[, weight] ...", ValueSupport.ANY);
  }

  @Override
  public boolean isOneValue() {
    return true;
  }

  @Override
  public boolean takesTable(int position) {
    return position == 0;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    boolean weighted = !tables.isEmpty() && tables.get(0).size() > 1;
    VgCallChecks.requireTables(this, tables, weighted ? 2 : 1);
    DataType type = tables.get(0).get(0).type();
    if (weighted) {
      VgCallChecks.requireNumber(this, "weight", tables.get(0).get(1).type());
    }
    return new VgCall(
        name(),
        ParameterBinding.of(this, List.of(), scalars).types(),
        List.of(weighted ? List.of(type, DataType.DOUBLE) : List.of(type)),
        new VgCall.ParameterNames(List.of(), weighted ? List.of("weight") : List.of()),
        List.of(new VgCall.Output("value", type, true)),
        new VgCall.Rows.One(),
        source -> new Chooser(type, source),
        properties());
  }

  private final class Chooser extends SingleValueGenerator implements ChoiceLaw {
    private final ColumnVector picks = new ColumnVector(DataType.BIGINT);

    Chooser(DataType type, RandomNumberSource source) {
      super(type, source);
    }

    @Override
    protected void fill(
        long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
      Choices choices = choices(tables);
      int count = worlds.size();
      if (choices.values().isConstant()) {
        value.setConstant(choices.values(), 0);
      } else {
        streams.open(key, worlds.numbers(), count).announceChoice(choices.chances());
        choose(choices, streams.nextBits(), count);
      }
    }

    private void choose(Choices choices, long[] bits, int count) {
      ColumnVector values = choices.values();
      long[] indexes = picks.reset(count).longs();
      value.reset(count);
      DataType.Storage storage = values.type().storage();
      if (storage == DataType.Storage.DOUBLE && !values.hasNulls()) {
        choices.cumulative().choose(bits, values.doubles(), value.doubles(), indexes, count);
        return;
      }
      choices.cumulative().pick(bits, indexes, count);
      if (values.hasNulls() || storage == DataType.Storage.OBJECT) {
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
    ColumnVector column = table.column(0);
    int[] order = CanonicalOrder.of(table);
    double[] weights =
        table.width() > 1 ? WeightColumn.read(name(), "weight", table, order) : ones(order.length);
    if (weights == null) {
      return new Choices(
          ColumnVector.constant(column.type(), null), ones(1), new CumulativeTable());
    }
    WeightColumn.normalize(weights);
    int distinct = 1;
    for (int i = 1; i < order.length; i++) {
      if (ValueOrder.compare(column, order[i], column, order[distinct - 1]) == 0) {
        weights[distinct - 1] += weights[i];
      } else {
        order[distinct] = order[i];
        weights[distinct++] = weights[i];
      }
    }
    ColumnVector values = CanonicalOrder.gather(column, order, distinct);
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

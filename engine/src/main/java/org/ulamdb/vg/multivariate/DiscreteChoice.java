package org.ulamdb.vg.multivariate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.ChoiceLaw.Choices;
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleStreamGenerator;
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

  private final class Chooser extends SingleStreamGenerator implements ChoiceLaw {
    private final ColumnVector picks = new ColumnVector(DataType.BIGINT);

    Chooser(DataType type, RandomNumberSource source) {
      super(type, source);
    }

    @Override
    public boolean accepts(List<ParameterTable> tables) {
      return true;
    }

    @Override
    protected void draw(StreamBlock block, ColumnVector[] scalars, List<ParameterTable> tables) {
      int count = block.size();
      if (tables.get(0).varies()) {
        ParameterTable.prepare(
                tables,
                VaryingChoices.class,
                () -> VaryingChoices.of(DiscreteChoice.this, tables.get(0), count))
            .choose(block, picks.reset(count).longs(), count, value);
        return;
      }
      Choices choices = choices(tables);
      if (choices.values().isConstant()) {
        value.setConstant(choices.values(), 0);
      } else {
        block.announceChoice(choices.chances());
        choose(choices, block.nextBits(), count);
      }
    }

    private void choose(Choices choices, long[] bits, int count) {
      ColumnVector values = choices.values();
      long[] indexes = picks.reset(count).longs();
      if (values.type().storage() == DataType.Storage.DOUBLE && !values.hasNulls()) {
        choices
            .cumulative()
            .choose(bits, values.doubles(), value.reset(count).doubles(), indexes, count);
      } else {
        choices.cumulative().pick(bits, indexes, count);
        lookUp(values, indexes, count, value);
      }
    }

    @Override
    public Choices choices(List<ParameterTable> tables) {
      return ParameterTable.prepare(tables, Choices.class, () -> read(tables.get(0)));
    }
  }

  /** Resets a result to the values at some indexes. */
  static void lookUp(ColumnVector values, long[] indexes, int count, ColumnVector result) {
    result.reset(count);
    DataType.Storage storage = values.type().storage();
    if (values.hasNulls() || values.isConstant()) {
      for (int i = 0; i < count; i++) {
        result.set(i, values, (int) indexes[i]);
      }
    } else if (storage == DataType.Storage.OBJECT) {
      @Nullable Object[] from = values.objects();
      @Nullable Object[] to = result.objects();
      for (int i = 0; i < count; i++) {
        to[i] = from[(int) indexes[i]];
      }
    } else if (storage == DataType.Storage.LONG) {
      long[] from = values.longs();
      long[] to = result.longs();
      for (int i = 0; i < count; i++) {
        to[i] = from[(int) indexes[i]];
      }
    } else {
      double[] from = values.doubles();
      double[] to = result.doubles();
      for (int i = 0; i < count; i++) {
        to[i] = from[(int) indexes[i]];
      }
    }
  }

  Choices read(ParameterTable table) {
    ColumnVector column = table.column(0);
    int[] order = CanonicalOrder.of(table);
    double[] weights =
        table.width() > 1
            ? WeightColumn.read(name(), "weight", table, order)
            : WeightColumn.ones(order.length);
    if (weights == null) {
      return new Choices(
          ColumnVector.constant(column.type(), null), WeightColumn.ones(1), new CumulativeTable());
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
    return new Choices(
        values,
        WeightColumn.chances(weights, distinct),
        CumulativeTable.ofWeights(weights, distinct));
  }
}

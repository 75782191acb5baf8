package org.ulamdb.vg.multivariate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.family.Binomial;

/**
 * The multinomial distribution: how n trials fall among ids. Each id in turn takes a binomial share
 * of the trials left.
 */
public final class Multinomial extends TableVgFunction {
  public Multinomial() {
    super("Multinomial", "n, (SELECT id, weight ...)", ValueSupport.NOT_NEGATIVE);
  }

  /** For each id, the chance that a trial is its, given that it is no earlier id's. */
  private record Chances(ComponentIds ids, double @Nullable [] conditional) {}

  @Override
  public boolean takesTable(int position) {
    return position == 1;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables, 2);
    VgCallChecks.requireNumber(this, "weight", tables.get(0).get(1).type());
    ParameterBinding binding =
        ParameterBinding.of(
            this, List.of(NumericParameter.required("n", ParameterRange.COUNT)), scalars);
    DataType id = tables.get(0).get(0).type();
    return new VgCall(
        name(),
        binding.types(),
        List.of(List.of(id, DataType.DOUBLE)),
        binding.names("weight"),
        List.of(
            new VgCall.Output("id", id, false), new VgCall.Output("value", DataType.BIGINT, true)),
        ROW_PER_ID,
        source -> generator(new NumericArguments(binding), id, source),
        properties());
  }

  private VgGenerator generator(
      NumericArguments arguments, DataType idType, RandomNumberSource source) {
    StreamBlock streams = new StreamBlock(source);
    Bundle row = ComponentIds.newRow(idType, DataType.BIGINT);
    return (key, worlds, scalars, tables, receiver) -> {
      Chances chances = ParameterTable.prepare(tables, Chances.class, () -> chances(tables.get(0)));
      ComponentIds ids = chances.ids();
      double[] conditional = chances.conditional();
      int count = worlds.size();
      double[] left = arguments.column(0, scalars, count);
      row.setWorlds(worlds);
      if (conditional == null) {
        ids.emitNulls(row, receiver);
        return;
      }
      long[] values = row.column(1).reset(count).longs();
      arguments.copyNulls(scalars, count, row.column(1));
      for (int id = 0; id < ids.size(); id++) {
        streams.open(StreamKeys.combine(key, ids.identity(id)), worlds.numbers(), count);
        for (int i = 0; i < count; i++) {
          double taken = Binomial.of(left[i], conditional[id]).sample(streams.stream(i));
          values[i] = (long) taken;
          left[i] -= taken;
        }
        ids.emit(id, row, receiver);
      }
    };
  }

  private Chances chances(ParameterTable table) {
    int[] order = CanonicalOrder.of(table);
    ComponentIds ids = ComponentIds.unique(name(), table, order);
    double[] weights = WeightColumn.read(name(), "weight", table, order);
    if (weights != null) {
      WeightColumn.normalize(weights);
      double rest = 0;
      for (int i = weights.length - 1; i >= 0; i--) {
        rest += weights[i];
        weights[i] = rest == 0 ? 0 : weights[i] / rest;
      }
    }
    return new Chances(ids, weights);
  }
}

package org.ulamdb.vg;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.random.Keys;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.distribution.Binomial;

/**
 * The multinomial distribution: how n trials fall among ids. Each id in turn takes a binomial share
 * of the trials left.
 */
final class Multinomial extends TableFunction {
  Multinomial() {
    super("Multinomial", "n, (SELECT id, weight ...)", Support.NOT_NEGATIVE);
  }

  /** For each id, the chance that a trial is its, given that it is no earlier id's. */
  private record Chances(Ids ids, double @Nullable [] conditional) {}

  @Override
  public boolean takesTable(int position) {
    return position == 1;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<Field>> tables) {
    Calls.requireTables(this, tables, 2);
    Calls.requireNumber(this, "weight", tables.get(0).get(1).type());
    Binding binding = Binding.of(this, List.of(Parameter.required("n", Range.COUNT)), scalars);
    Type id = tables.get(0).get(0).type();
    return new VgCall(
        name(),
        binding.types(),
        List.of(List.of(id, Type.DOUBLE)),
        binding.names("weight"),
        List.of(new VgCall.Output("id", id, false), new VgCall.Output("value", Type.BIGINT, true)),
        ROW_PER_ID,
        source -> generator(new Arguments(binding), id, source),
        properties());
  }

  private Generator generator(Arguments arguments, Type idType, RandomNumberSource source) {
    StreamBlock streams = new StreamBlock(source);
    Bundle row = Ids.newRow(idType, Type.BIGINT);
    return (key, worlds, scalars, tables, receiver) -> {
      Chances chances = ParameterTable.prepare(tables, Chances.class, () -> chances(tables.get(0)));
      Ids ids = chances.ids();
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
        streams.open(Keys.combine(key, ids.identity(id)), worlds.numbers(), count);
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
    Ids ids = Ids.unique(name(), table, order);
    double[] weights = Weights.read(name(), "weight", table, order);
    if (weights != null) {
      Weights.normalize(weights);
      double rest = 0;
      for (int i = weights.length - 1; i >= 0; i--) {
        rest += weights[i];
        weights[i] = rest == 0 ? 0 : weights[i] / rest;
      }
    }
    return new Chances(ids, weights);
  }
}

package org.ulamdb.vg.multivariate;

import java.util.Collections;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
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
  private static final VgCall BINOMIAL =
      Binomial.family().bind(Collections.nCopies(2, new Scalar(null, DataType.DOUBLE)), List.of());

  public Multinomial() {
    super("Multinomial", "n, (SELECT id, weight ...)", ValueSupport.NOT_NEGATIVE);
  }

  /**
   * For each id, the chance that a trial is its, given that it is no earlier id's. It is NULL where
   * a weight is.
   */
  private record Chances(ComponentIds ids, List<ColumnVector> conditional) {}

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
        source -> new Splitter(new NumericArguments(binding), id, source),
        properties());
  }

  private final class Splitter implements VgGenerator, VgGenerator.Receiver {
    private final NumericArguments arguments;
    private final VgGenerator binomial;
    private final ColumnVector left = new ColumnVector(DataType.DOUBLE);
    private final Bundle row;

    Splitter(NumericArguments arguments, DataType id, RandomNumberSource source) {
      this.arguments = arguments;
      binomial = BINOMIAL.generator().create(source);
      row = ComponentIds.newRow(id, DataType.BIGINT);
    }

    @Override
    public boolean accepts(List<ParameterTable> tables) {
      return tables.get(0).variesOnlyInLastColumn();
    }

    @Override
    public void generate(
        long key,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        Receiver receiver) {
      int count = worlds.size();
      Chances chances =
          ParameterTable.prepare(tables, Chances.class, () -> chances(tables.get(0), count));
      ComponentIds ids = chances.ids();
      System.arraycopy(
          arguments.column(0, scalars, count), 0, left.reset(count).doubles(), 0, count);
      arguments.copyNulls(scalars, count, left);
      row.setWorlds(worlds);
      for (int id = 0; id < ids.size(); id++) {
        ColumnVector[] parameters = {id == 0 ? scalars[0] : left, chances.conditional().get(id)};
        binomial.generate(
            StreamKeys.combine(key, ids.identity(id)), worlds, parameters, List.of(), this);
        ids.emit(id, row, receiver);
      }
    }

    /** Takes an id's count off the trials that are left. */
    @Override
    public void accept(long identity, Bundle taken) {
      ColumnVector counts = taken.column(0);
      double[] trials = left.doubles();
      for (int i = 0; i < taken.size(); i++) {
        trials[i] -= counts.isNull(i) ? 0 : (double) counts.getLong(i);
      }
      row.setColumn(1, counts);
    }
  }

  private Chances chances(ParameterTable table, int count) {
    int[] order = CanonicalOrder.of(table);
    ComponentIds ids = ComponentIds.unique(name(), table, order);
    ColumnVector[] conditional =
        ColumnVector.allocate(Collections.nCopies(order.length, DataType.DOUBLE));
    // A fixed table is read as one world.
    int size = table.varies() ? count : 1;
    VaryingWeights weights = VaryingWeights.read(name(), "weight", table, order, size).normalize();
    double[] rest = new double[size];
    for (int id = order.length - 1; id >= 0; id--) {
      double[] own = weights.byRow()[id];
      double[] chances = conditional[id].reset(size).doubles();
      for (int i = 0; i < size; i++) {
        rest[i] += own[i];
        chances[i] = rest[i] == 0 ? 0 : own[i] / rest[i];
      }
      weights.copyNulls(conditional[id]);
      if (!table.varies()) {
        conditional[id].markConstant();
      }
    }
    return new Chances(ids, List.of(conditional));
  }
}

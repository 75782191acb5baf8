package org.ulamdb.vg;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;

/**
 * The multivariate normal distribution, with means and covariances from tables. SQL calls it {@code
 * MDNormal}.
 */
final class MultivariateNormal extends TableFunction {
  private static final double LARGEST_CORRELATION = 1 + 1e-9;

  MultivariateNormal() {
    super("MDNormal", "(SELECT id, mean ...), (SELECT id1, id2, covariance ...)", Support.ANY);
  }

  /** Has no factor if a covariance is NULL. */
  private record Model(Ids ids, Vector means, double[] sds, @Nullable CorrelationFactor factor) {}

  @Override
  public boolean takesTable(int position) {
    return position < 2;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<Field>> tables) {
    Calls.requireTables(this, tables, 2, 3);
    List<Field> means = tables.get(0);
    List<Field> pairs = tables.get(1);
    Calls.requireNumber(this, "mean", means.get(1).type());
    Calls.requireNumber(this, "covariance", pairs.get(2).type());
    Type id = Calls.idType(this, means.get(0), pairs.get(0), pairs.get(1));
    return rowPerId(
        scalars,
        List.of(List.of(id, Type.DOUBLE), List.of(id, id, Type.DOUBLE)),
        source -> new Mixer(id, source),
        "mean",
        "covariance");
  }

  private final class Mixer implements Generator, NormalLaw {
    private final CorrelationFactor.Normals normals;
    private final Bundle row;

    Mixer(Type idType, RandomNumberSource source) {
      normals = new CorrelationFactor.Normals(source);
      row = Ids.newRow(idType, Type.DOUBLE);
    }

    @Override
    public void generate(
        long key, Worlds worlds, Vector[] scalars, List<ParameterTable> tables, Receiver receiver) {
      Model model = prepared(tables);
      CorrelationFactor factor = model.factor();
      row.setWorlds(worlds);
      if (factor == null) {
        model.ids().emitNulls(row, receiver);
        return;
      }
      normals.draw(factor, key, worlds);
      int count = worlds.size();
      for (int id = 0; id < model.ids().size(); id++) {
        if (model.means().isNull(id)) {
          row.column(1).resetConstant().setNull(0);
        } else {
          double[] values = row.column(1).reset(count).doubles();
          normals.mix(factor, id, values);
          StreamBlock.transform(values, count, model.means().getDouble(id), model.sds()[id]);
        }
        model.ids().emit(id, row, receiver);
      }
    }

    @Override
    public Optional<Mix> mix(List<ParameterTable> tables, long identity) {
      Model model = prepared(tables);
      CorrelationFactor factor = model.factor();
      int id = 0;
      while (model.ids().identity(id) != identity) {
        id++;
      }
      return factor == null || model.means().isNull(id)
          ? Optional.empty()
          : Optional.of(new Mix(model.means().getDouble(id), factor.weights(id, model.sds()[id])));
    }

    private Model prepared(List<ParameterTable> tables) {
      return ParameterTable.prepare(tables, Model.class, () -> model(tables.get(0), tables.get(1)));
    }
  }

  private Model model(ParameterTable meanTable, ParameterTable pairs) {
    int[] order = CanonicalOrder.of(meanTable);
    Ids ids = Ids.unique(name(), meanTable, order);
    Vector means = CanonicalOrder.gather(meanTable.column(1), order, order.length);
    double[] sds = new double[ids.size()];
    double[][] matrix = PairMatrix.read(name(), "covariance", Range.ANY, ids, pairs);
    if (matrix == null) {
      return new Model(ids, means, sds, null);
    }
    for (int i = 0; i < sds.length; i++) {
      if (!means.isNull(i) && !Range.ANY.holds(means.getDouble(i))) {
        throw Range.ANY.refusal(name(), "the mean of " + ids.describe(i), means.getDouble(i));
      }
      if (matrix[i][i] < 0) {
        String variance = "the variance of " + ids.describe(i);
        throw Range.NOT_NEGATIVE.refusal(name(), variance, matrix[i][i]);
      }
      sds[i] = matrix[i][i] > 0 ? Math.sqrt(matrix[i][i]) : 0;
      for (int j = 0; j < i; j++) {
        matrix[i][j] = correlation(matrix[i][j], sds[i] * sds[j], ids, j, i);
      }
    }
    String reason =
        "the covariance matrix must be positive semidefinite, but the covariances of %s"
            + " contradict those of the other ids";
    CorrelationFactor factor =
        new CorrelationFactor(
            ids, matrix, id -> Refusals.of(name(), reason.formatted(ids.describe(id))));
    return new Model(ids, means, sds, factor);
  }

  private double correlation(double covariance, double limit, Ids ids, int first, int second) {
    if (Double.isNaN(covariance) || covariance == 0) {
      return 0;
    }
    if (Math.abs(covariance) > LARGEST_CORRELATION * limit) {
      throw Refusals.of(
          name(),
          ("the covariance matrix must be positive semidefinite, but the covariance of %s and %s"
                  + " is %s while the product of their standard deviations is only %s")
              .formatted(
                  ids.describe(first),
                  ids.describe(second),
                  Refusals.number(covariance),
                  Refusals.number(limit)));
    }
    return covariance / limit;
  }
}

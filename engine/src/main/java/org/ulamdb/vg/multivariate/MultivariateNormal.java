package org.ulamdb.vg.multivariate;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.JointNormalLaw;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgGenerator;

/**
 * The multivariate normal distribution, with means and covariances from tables. SQL calls it {@code
 * MDNormal}.
 */
public final class MultivariateNormal extends TableVgFunction {
  private static final double LARGEST_CORRELATION = 1 + 1e-9;

  public MultivariateNormal() {
    super("MDNormal", "(SELECT id, mean ...), (SELECT id1, id2, covariance ...)", ValueSupport.ANY);
  }

  /** Has no factor if a covariance is NULL. */
  private record Model(
      ComponentIds ids, ColumnVector means, double[] sds, @Nullable CholeskyFactor factor) {}

  @Override
  public boolean takesTable(int position) {
    return position < 2;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables, 2, 3);
    List<ColumnSchema> means = tables.get(0);
    List<ColumnSchema> pairs = tables.get(1);
    VgCallChecks.requireNumber(this, "mean", means.get(1).type());
    VgCallChecks.requireNumber(this, "covariance", pairs.get(2).type());
    DataType id = VgCallChecks.idType(this, means.get(0), pairs.get(0), pairs.get(1));
    return rowPerId(
        scalars,
        List.of(List.of(id, DataType.DOUBLE), List.of(id, id, DataType.DOUBLE)),
        source -> new Mixer(id, source),
        "mean",
        "covariance");
  }

  private final class Mixer implements VgGenerator, JointNormalLaw {
    private final CholeskyFactor.Normals normals;
    private final Bundle row;

    Mixer(DataType idType, RandomNumberSource source) {
      normals = new CholeskyFactor.Normals(source);
      row = ComponentIds.newRow(idType, DataType.DOUBLE);
    }

    @Override
    public void generate(
        long key,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        Receiver receiver) {
      Model model = prepared(tables);
      CholeskyFactor factor = model.factor();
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
      CholeskyFactor factor = model.factor();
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
    ComponentIds ids = ComponentIds.unique(name(), meanTable, order);
    ColumnVector means = CanonicalOrder.gather(meanTable.column(1), order, order.length);
    double[] sds = new double[ids.size()];
    double[][] matrix =
        SymmetricMatrixReader.read(name(), "covariance", ParameterRange.ANY, ids, pairs);
    if (matrix == null) {
      return new Model(ids, means, sds, null);
    }
    for (int i = 0; i < sds.length; i++) {
      if (!means.isNull(i) && !ParameterRange.ANY.holds(means.getDouble(i))) {
        throw ParameterRange.ANY.refusal(
            name(), "the mean of " + ids.describe(i), means.getDouble(i));
      }
      if (matrix[i][i] < 0) {
        String variance = "the variance of " + ids.describe(i);
        throw ParameterRange.NOT_NEGATIVE.refusal(name(), variance, matrix[i][i]);
      }
      sds[i] = matrix[i][i] > 0 ? Math.sqrt(matrix[i][i]) : 0;
      for (int j = 0; j < i; j++) {
        matrix[i][j] = correlation(matrix[i][j], sds[i] * sds[j], ids, j, i);
      }
    }
    String reason =
        "the covariance matrix must be positive semidefinite, but the covariances of %s"
            + " contradict those of the other ids";
    CholeskyFactor factor =
        new CholeskyFactor(
            ids, matrix, id -> ParameterErrors.of(name(), reason.formatted(ids.describe(id))));
    return new Model(ids, means, sds, factor);
  }

  private double correlation(
      double covariance, double limit, ComponentIds ids, int first, int second) {
    if (Double.isNaN(covariance) || covariance == 0) {
      return 0;
    }
    if (Math.abs(covariance) > LARGEST_CORRELATION * limit) {
      throw ParameterErrors.of(
          name(),
          ("the covariance matrix must be positive semidefinite, but the covariance of %s and %s"
                  + " is %s while the product of their standard deviations is only %s")
              .formatted(
                  ids.describe(first),
                  ids.describe(second),
                  ParameterErrors.number(covariance),
                  ParameterErrors.number(limit)));
    }
    return covariance / limit;
  }
}

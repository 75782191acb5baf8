package org.ulamdb.vg.multivariate;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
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
import org.ulamdb.vg.distribution.Columns;

/**
 * The multivariate normal distribution, with means and covariances from tables. SQL calls it {@code
 * MDNormal}.
 */
public final class MultivariateNormal extends TableVgFunction {
  private static final double LARGEST_CORRELATION = 1 + 1e-9;
  private static final double LARGEST_REPAIRED = 100;

  public MultivariateNormal() {
    super(
        "MDNormal",
        "(SELECT id, mean ...), (SELECT id1, id2, covariance ...)[, repair => TRUE]",
        ValueSupport.ANY);
  }

  /** The ids, and the row of each. */
  private record Means(ComponentIds ids, int[] rows) {}

  /** Has no factor if a covariance is NULL. */
  private record Covariances(
      ComponentIds ids, boolean repairs, double[] sds, MatrixRepair.@Nullable Factored factored) {}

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
    MatrixOptions options = MatrixOptions.bind(this, scalars, MatrixOptions.REPAIR);
    return rowPerId(
        options.types(),
        List.of(List.of(id, DataType.DOUBLE), List.of(id, id, DataType.DOUBLE)),
        new VgCall.ParameterNames(options.names(), List.of("mean", "covariance")),
        new MatrixRepair.Reporter(
            name(), "correlation", (source, repairs) -> new Mixer(options, id, source, repairs)));
  }

  private final class Mixer extends MatrixGenerator implements JointNormalLaw {
    Mixer(
        MatrixOptions options,
        DataType id,
        RandomNumberSource source,
        MatrixRepair.Reporter repairs) {
      super(options, id, source, repairs);
    }

    @Override
    double absentDiagonal() {
      return 0;
    }

    @Override
    ComponentIds ids(List<ParameterTable> tables) {
      return means(tables).ids();
    }

    @Override
    void drawAlike(
        long key,
        Worlds worlds,
        MatrixOptions.Values chosen,
        List<ParameterTable> tables,
        Receiver receiver) {
      Means means = means(tables);
      Covariances covariances = covariances(tables, chosen.repairs());
      if (covariances.factored() == null) {
        means.ids().emitNulls(row, receiver);
        return;
      }
      CholeskyFactor factor = repairs.use(covariances.factored());
      normals.draw(factor, key, worlds);
      int count = worlds.size();
      for (int id = 0; id < means.ids().size(); id++) {
        ColumnVector values = row.column(1).reset(count);
        normals.mix(factor, id, values.doubles());
        StreamBlock.transform(values.doubles(), count, -0.0, covariances.sds()[id]);
        addMeans(tables.get(0), means, id, values, count);
        means.ids().emit(id, row, receiver);
      }
    }

    private void addMeans(
        ParameterTable table, Means means, int id, ColumnVector values, int count) {
      ColumnVector cell = table.cell(means.rows()[id], 1);
      double[] numbers = values.doubles();
      if (cell.isConstant() && !cell.hasNulls()) {
        StreamBlock.transform(numbers, count, mean(cell, 0, means, id), 1);
      } else if (cell.hasNulls()
          || ParameterRange.ANY.firstOutside(cell.doubles(), count) < count) {
        for (int i = 0; i < count; i++) {
          if (cell.isNull(i)) {
            values.setNull(i);
          } else {
            numbers[i] += mean(cell, i, means, id);
          }
        }
      } else {
        double[] added = cell.doubles();
        for (int i = 0; i < count; i++) {
          numbers[i] += added[i] + 0.0;
        }
      }
    }

    @Override
    void toCorrelations(double[][][] triangle, MatrixOptions.Values chosen, int count) {
      for (int id = 0; id < triangle.length; id++) {
        double[] sds = triangle[id][id];
        for (int i = 0; i < count; i++) {
          sds[i] = ParameterRange.POSITIVE.holds(sds[i]) ? Math.sqrt(sds[i]) : Double.NaN;
        }
        for (int other = 0; other < id; other++) {
          double[] entries = triangle[id][other];
          double[] otherSds = triangle[other][other];
          for (int i = 0; i < count; i++) {
            entries[i] /= sds[i] * otherSds[i];
          }
        }
      }
    }

    @Override
    void finish(
        long key,
        Worlds worlds,
        MatrixOptions.Values chosen,
        List<ParameterTable> tables,
        double[][][] triangle,
        ColumnVector[] mixed) {
      for (int id = 0; id < mixed.length; id++) {
        Columns.multiply(mixed[id].doubles(), triangle[id][id], worlds.size());
        addMeans(tables.get(0), means(tables), id, mixed[id], worlds.size());
      }
    }

    @Override
    public Optional<Mix> mix(ColumnVector[] scalars, List<ParameterTable> tables, long identity) {
      MatrixOptions.Values chosen = options.read(scalars);
      if (chosen == null) {
        return Optional.empty();
      }
      Means means = means(tables);
      Covariances covariances = covariances(tables, chosen.repairs());
      int id = 0;
      while (means.ids().identity(id) != identity) {
        id++;
      }
      ColumnVector column = tables.get(0).column(1);
      int source = means.rows()[id];
      if (covariances.factored() == null || column.isNull(source)) {
        return Optional.empty();
      }
      double[] weights = repairs.use(covariances.factored()).weights(id, covariances.sds()[id]);
      return Optional.of(new Mix(mean(column, source, means, id), weights));
    }
  }

  private double mean(ColumnVector column, int position, Means means, int id) {
    double mean = column.getDouble(position);
    if (!ParameterRange.ANY.holds(mean)) {
      throw ParameterRange.ANY.refusal(name(), "the mean of " + means.ids().describe(id), mean);
    }
    return mean + 0.0;
  }

  private Means means(List<ParameterTable> tables) {
    return ParameterTable.prepare(
        tables.subList(0, 1),
        Means.class,
        () -> {
          int[] order = CanonicalOrder.of(tables.get(0));
          return new Means(ComponentIds.unique(name(), tables.get(0), order), order);
        });
  }

  /** The factor is kept with its own table, so that other means do not cost a new one. */
  private Covariances covariances(List<ParameterTable> tables, boolean repairs) {
    ComponentIds ids = means(tables).ids();
    return ParameterTable.prepare(
        tables.subList(1, 2),
        Covariances.class,
        kept -> kept.repairs() == repairs && kept.ids().isSame(ids),
        () -> covariances(ids, tables.get(1), repairs));
  }

  private Covariances covariances(ComponentIds ids, ParameterTable pairs, boolean repairs) {
    double[] sds = new double[ids.size()];
    double[][] matrix =
        SymmetricMatrixReader.read(name(), "covariance", ParameterRange.ANY, ids, pairs);
    if (matrix == null) {
      return new Covariances(ids, repairs, sds, null);
    }
    for (int i = 0; i < sds.length; i++) {
      if (matrix[i][i] < 0) {
        String variance = "the variance of " + ids.describe(i);
        throw ParameterRange.NOT_NEGATIVE.refusal(name(), variance, matrix[i][i]);
      }
      sds[i] = matrix[i][i] > 0 ? Math.sqrt(matrix[i][i]) : 0;
      for (int j = 0; j < i; j++) {
        matrix[i][j] = correlation(matrix[i][j], sds[i] * sds[j], repairs, ids, j, i);
      }
    }
    String reason =
        "the covariance matrix must be positive semidefinite, but the covariances of %s"
            + " contradict those of the other ids";
    return new Covariances(
        ids,
        repairs,
        sds,
        MatrixRepair.factor(name(), ids, matrix, repairs, reason, DoubleUnaryOperator.identity()));
  }

  /** A repair keeps the variances, so it cannot mend a covariance that is far beyond them. */
  private double correlation(
      double covariance, double limit, boolean repairs, ComponentIds ids, int first, int second) {
    if (Double.isNaN(covariance) || covariance == 0) {
      return 0;
    }
    if (Math.abs(covariance) > (repairs ? LARGEST_REPAIRED : LARGEST_CORRELATION) * limit) {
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

package org.ulamdb.vg.multivariate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.family.Normal;

/**
 * The Gaussian copula: uniform numbers with given rank correlations, as the normal cdf of
 * correlated normal numbers.
 */
public final class GaussianCopula extends TableVgFunction {
  private static final double BELOW_ONE = Math.nextDown(1.0);

  public GaussianCopula() {
    super("Copula", "SELECT id1, id2, rank_correlation ...", ValueSupport.UNIT_INTERVAL);
  }

  /** Has no factor if a correlation is NULL. */
  private record Dependence(ComponentIds ids, @Nullable CholeskyFactor factor) {}

  @Override
  public boolean takesTable(int position) {
    return position == 0;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables, 3);
    List<ColumnSchema> pairs = tables.get(0);
    VgCallChecks.requireNumber(this, "rank_correlation", pairs.get(2).type());
    DataType id = VgCallChecks.idType(this, pairs.get(0), pairs.get(1));
    return rowPerId(
        scalars,
        List.of(List.of(id, id, DataType.DOUBLE)),
        source -> generator(id, source),
        "rank_correlation");
  }

  private VgGenerator generator(DataType idType, RandomNumberSource source) {
    CholeskyFactor.Normals normals = new CholeskyFactor.Normals(source);
    Bundle row = ComponentIds.newRow(idType, DataType.DOUBLE);
    return (key, worlds, scalars, tables, receiver) -> {
      Dependence dependence =
          ParameterTable.prepare(tables, Dependence.class, () -> dependence(tables.get(0)));
      CholeskyFactor factor = dependence.factor();
      row.setWorlds(worlds);
      if (factor == null) {
        dependence.ids().emitNulls(row, receiver);
        return;
      }
      normals.draw(factor, key, worlds);
      double[] values = row.column(1).reset(worlds.size()).doubles();
      for (int id = 0; id < dependence.ids().size(); id++) {
        normals.mix(factor, id, values);
        for (int i = 0; i < worlds.size(); i++) {
          values[i] = Math.min(Normal.STANDARD.cdf(values[i]), BELOW_ONE);
        }
        dependence.ids().emit(id, row, receiver);
      }
    };
  }

  private Dependence dependence(ParameterTable pairs) {
    ComponentIds ids = ComponentIds.ofPairs(name(), pairs);
    double[][] matrix =
        SymmetricMatrixReader.read(
            name(), "rank correlation", ParameterRange.CORRELATION, ids, pairs);
    if (matrix == null) {
      return new Dependence(ids, null);
    }
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i][i] < 1 - 1e-9) {
        String own = "the rank correlation of " + ids.describe(i) + " with itself";
        throw ParameterErrors.parameter(name(), own, "1", matrix[i][i]);
      }
      for (int j = 0; j < i; j++) {
        matrix[i][j] = Double.isNaN(matrix[i][j]) ? 0 : linearCorrelation(matrix[i][j]);
      }
    }
    String reason =
        "the correlation matrix must be positive semidefinite, but no Gaussian copula has the rank"
            + " correlations of %s together with those of the other ids";
    return new Dependence(
        ids,
        new CholeskyFactor(
            ids, matrix, id -> ParameterErrors.of(name(), reason.formatted(ids.describe(id)))));
  }

  /** The correlation of two normal numbers that have a given Spearman correlation. */
  private static double linearCorrelation(double rank) {
    return Math.abs(rank) == 1 ? rank : 2 * StrictMath.sin(Math.PI / 6 * rank);
  }
}

package org.ulamdb.vg;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.distribution.Normal;

/**
 * The Gaussian copula: uniform numbers with given rank correlations, as the normal cdf of
 * correlated normal numbers.
 */
final class Copula extends TableFunction {
  private static final double BELOW_ONE = Math.nextDown(1.0);

  Copula() {
    super("Copula", "SELECT id1, id2, rank_correlation ...", Support.UNIT_INTERVAL);
  }

  /** Has no factor if a correlation is NULL. */
  private record Dependence(Ids ids, @Nullable CorrelationFactor factor) {}

  @Override
  public boolean takesTable(int position) {
    return position == 0;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<Field>> tables) {
    Calls.requireTables(this, tables, 3);
    List<Field> pairs = tables.get(0);
    Calls.requireNumber(this, "rank_correlation", pairs.get(2).type());
    Type id = Calls.idType(this, pairs.get(0), pairs.get(1));
    return rowPerId(
        scalars,
        List.of(List.of(id, id, Type.DOUBLE)),
        source -> generator(id, source),
        "rank_correlation");
  }

  private Generator generator(Type idType, RandomNumberSource source) {
    CorrelationFactor.Normals normals = new CorrelationFactor.Normals(source);
    Bundle row = Ids.newRow(idType, Type.DOUBLE);
    return (key, worlds, scalars, tables, receiver) -> {
      Dependence dependence =
          ParameterTable.prepare(tables, Dependence.class, () -> dependence(tables.get(0)));
      CorrelationFactor factor = dependence.factor();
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
    Ids ids = Ids.ofPairs(name(), pairs);
    double[][] matrix = PairMatrix.read(name(), "rank correlation", Range.CORRELATION, ids, pairs);
    if (matrix == null) {
      return new Dependence(ids, null);
    }
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i][i] < 1 - 1e-9) {
        String own = "the rank correlation of " + ids.describe(i) + " with itself";
        throw Refusals.parameter(name(), own, "1", matrix[i][i]);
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
        new CorrelationFactor(
            ids, matrix, id -> Refusals.of(name(), reason.formatted(ids.describe(id)))));
  }

  /** The correlation of two normal numbers that have a given Spearman correlation. */
  private static double linearCorrelation(double rank) {
    return Math.abs(rank) == 1 ? rank : 2 * StrictMath.sin(Math.PI / 6 * rank);
  }
}

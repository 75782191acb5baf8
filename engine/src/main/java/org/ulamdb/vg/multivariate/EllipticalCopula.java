package org.ulamdb.vg.multivariate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction.Scalar;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DistributionTable;
import org.ulamdb.vg.distribution.DistributionTables;
import org.ulamdb.vg.distribution.NormalTail;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.family.Gamma;
import org.ulamdb.vg.family.StudentT;

/**
 * The Gaussian and t copulas: uniform numbers with given rank correlations, as the cdf of
 * correlated normal numbers. The t copula first divides them all by the root of one gamma number,
 * so that extremes come together.
 */
public final class EllipticalCopula extends TableVgFunction {
  private static final double BELOW_ONE = Math.nextDown(1.0);
  private static final long DIVISOR_KEY = StreamKeys.ofText("df");

  public EllipticalCopula() {
    super(
        "Copula",
        "(SELECT id1, id2, rank_correlation ...)[, df => v][, repair => TRUE]",
        ValueSupport.UNIT_INTERVAL);
  }

  /** Has no factor if a correlation is NULL. */
  private record Dependence(
      ComponentIds ids, MatrixOptions.Values options, MatrixRepair.@Nullable Factored factored) {}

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
    MatrixOptions options =
        MatrixOptions.bind(this, scalars, MatrixOptions.FREEDOM, MatrixOptions.REPAIR);
    return rowPerId(
        options.types(),
        List.of(List.of(id, id, DataType.DOUBLE)),
        new VgCall.ParameterNames(options.names(), List.of("rank_correlation")),
        new MatrixRepair.Reporter(
            name(),
            "rank correlation",
            (source, repairs) -> new Ranker(options, id, source, repairs)));
  }

  private final class Ranker extends MatrixGenerator {
    Ranker(
        MatrixOptions options,
        DataType id,
        RandomNumberSource source,
        MatrixRepair.Reporter repairs) {
      super(options, id, source, repairs);
    }

    @Override
    double absentDiagonal() {
      return 1;
    }

    @Override
    ComponentIds ids(List<ParameterTable> tables) {
      return ComponentIds.ofPairs(name(), tables.get(0));
    }

    @Override
    void drawAlike(
        long key,
        Worlds worlds,
        MatrixOptions.Values chosen,
        List<ParameterTable> tables,
        Receiver receiver) {
      Dependence dependence =
          ParameterTable.prepare(
              tables,
              Dependence.class,
              kept -> kept.options().equals(chosen),
              () -> dependence(tables.get(0), chosen));
      if (dependence.factored() == null) {
        dependence.ids().emitNulls(row, receiver);
        return;
      }
      CholeskyFactor factor = repairs.use(dependence.factored());
      normals.draw(factor, key, worlds);
      Consumer<double[]> toUniforms = toUniforms(key, worlds, chosen.freedom());
      for (int id = 0; id < factor.size(); id++) {
        double[] values = row.column(1).reset(worlds.size()).doubles();
        normals.mix(factor, id, values);
        toUniforms.accept(values);
        dependence.ids().emit(id, row, receiver);
      }
    }

    @Override
    void toCorrelations(double[][][] triangle, MatrixOptions.Values chosen, int count) {
      DoubleUnaryOperator toLinear = RankCorrelation.of(chosen.freedom()).toLinear();
      // One uncertain correlation often fills many entries, and a sine is slow.
      double[] lastRanks = new double[count];
      double[] lastLinear = new double[count];
      for (int id = 0; id < triangle.length; id++) {
        double[] own = triangle[id][id];
        for (int i = 0; i < count; i++) {
          own[i] = own[i] == 1 ? 1 : Double.NaN;
        }
        for (int other = 0; other < id; other++) {
          double[] entries = triangle[id][other];
          for (int i = 0; i < count; i++) {
            if (entries[i] != lastRanks[i]) {
              lastRanks[i] = entries[i];
              lastLinear[i] =
                  ParameterRange.CORRELATION.holds(entries[i])
                      ? toLinear.applyAsDouble(entries[i])
                      : Double.NaN;
            }
            entries[i] = lastLinear[i];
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
      Consumer<double[]> toUniforms = toUniforms(key, worlds, chosen.freedom());
      for (ColumnVector values : mixed) {
        double[] numbers = values.doubles();
        // Worlds that will be drawn alone may hold NaN, which a cdf does not take.
        for (int i = 0; i < worlds.size(); i++) {
          numbers[i] = Double.isNaN(numbers[i]) ? 0 : numbers[i];
        }
        toUniforms.accept(numbers);
      }
    }

    /** What turns a block's standard normal numbers into uniform ones, in place. */
    private Consumer<double[]> toUniforms(long key, Worlds worlds, double freedom) {
      int count = worlds.size();
      streams.open(StreamKeys.combine(key, DIVISOR_KEY), worlds.numbers(), count);
      Consumer<double[]> cdf =
          Double.isInfinite(freedom)
              ? values -> NormalTail.cdf(values, streams.scratch(0), streams.scratch(1), count)
              : studentCdf(freedom, count);
      return cdf.andThen(
          values -> {
            for (int i = 0; i < count; i++) {
              values[i] = Math.min(values[i], BELOW_ONE);
            }
          });
    }

    private Consumer<double[]> studentCdf(double freedom, int count) {
      double[] divisors = streams.scratch(3);
      Distribution gamma = new Gamma(freedom / 2);
      if (streams.source().inverts()) {
        streams.nextNormals(divisors);
        DistributionTables.byNormalScore(requireNonNull(gamma.tableKey()), gamma)
            .apply(divisors, count);
      } else if (streams.isTaped()) {
        // By inversion, a joint extreme rests on one number, where the methods for rare events can
        // reach it.
        for (int i = 0; i < count; i++) {
          divisors[i] = gamma.inverseLogTail(-streams.stream(i).nextExponential(), TailSide.LOWER);
        }
      } else {
        gamma.sample(streams, divisors);
      }
      StreamBlock.transform(divisors, count, Double.MIN_NORMAL, 2 / freedom);
      Columns.sqrt(divisors, count);
      Distribution student = new StudentT(freedom);
      DistributionTable table = DistributionTables.cdf(requireNonNull(student.tableKey()), student);
      return values -> {
        Columns.divide(values, divisors, count);
        table.apply(values, count);
      };
    }
  }

  private Dependence dependence(ParameterTable pairs, MatrixOptions.Values options) {
    ComponentIds ids = ComponentIds.ofPairs(name(), pairs);
    double[][] matrix =
        SymmetricMatrixReader.read(
            name(), "rank correlation", ParameterRange.CORRELATION, ids, pairs);
    if (matrix == null) {
      return new Dependence(ids, options, null);
    }
    RankCorrelation ranks = RankCorrelation.of(options.freedom());
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i][i] < 1 - 1e-9) {
        String own = "the rank correlation of " + ids.describe(i) + " with itself";
        throw ParameterErrors.parameter(name(), own, "1", matrix[i][i]);
      }
      for (int j = 0; j < i; j++) {
        matrix[i][j] =
            Double.isNaN(matrix[i][j]) ? 0 : ranks.toLinear().applyAsDouble(matrix[i][j]);
      }
    }
    String reason =
        "the correlation matrix must be positive semidefinite, but no "
            + (Double.isInfinite(options.freedom()) ? "Gaussian" : "t")
            + " copula has the rank correlations of %s together with those of the other ids";
    return new Dependence(
        ids,
        options,
        MatrixRepair.factor(name(), ids, matrix, options.repairs(), reason, ranks.fromLinear()));
  }
}

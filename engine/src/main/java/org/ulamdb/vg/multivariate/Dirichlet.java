package org.ulamdb.vg.multivariate;

import static org.ulamdb.random.ReproducibleMath.exp;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgGenerator;

/**
 * The Dirichlet distribution: shares that sum to 1, drawn as independent gamma numbers divided by
 * their sum.
 */
public final class Dirichlet extends TableVgFunction {
  public Dirichlet() {
    super("Dirichlet", "SELECT id, alpha ...", ValueSupport.UNIT_INTERVAL);
  }

  private record Shapes(ComponentIds ids, double @Nullable [] alphas) {}

  @Override
  public boolean takesTable(int position) {
    return position == 0;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables, 2);
    VgCallChecks.requireNumber(this, "alpha", tables.get(0).get(1).type());
    DataType id = tables.get(0).get(0).type();
    return rowPerId(
        scalars, List.of(List.of(id, DataType.DOUBLE)), source -> new Shares(id, source), "alpha");
  }

  private Shapes shapes(ParameterTable table) {
    int[] order = CanonicalOrder.of(table);
    ComponentIds ids = ComponentIds.unique(name(), table, order);
    double[] alphas = WeightColumn.read(name(), "alpha", table, order);
    for (int i = 0; alphas != null && i < alphas.length; i++) {
      if (alphas[i] != 0 && !ParameterRange.SHAPE.holds(alphas[i])) {
        throw ParameterRange.SHAPE.refusal(name(), "the alpha of " + ids.describe(i), alphas[i]);
      }
    }
    return new Shapes(ids, alphas);
  }

  /**
   * Draws each gamma number twice, once for the sum and once for its row, so that memory does not
   * grow with the ids. They are held as logarithms, because with small alphas all may underflow.
   */
  private final class Shares implements VgGenerator {
    private final StreamBlock streams;
    private final ColumnVector largest = new ColumnVector(DataType.DOUBLE);
    private final ColumnVector sum = new ColumnVector(DataType.DOUBLE);
    private final Bundle row;

    Shares(DataType id, RandomNumberSource source) {
      streams = new StreamBlock(source);
      row = ComponentIds.newRow(id, DataType.DOUBLE);
    }

    @Override
    public void generate(
        long key,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        Receiver receiver) {
      Shapes shapes = ParameterTable.prepare(tables, Shapes.class, () -> shapes(tables.get(0)));
      ComponentIds ids = shapes.ids();
      double[] alphas = shapes.alphas();
      row.setWorlds(worlds);
      if (alphas == null) {
        ids.emitNulls(row, receiver);
        return;
      }
      int count = worlds.size();
      double[] values = row.column(1).reset(count).doubles();
      double[] peaks = largest.reset(count).doubles();
      double[] sums = sum.reset(count).doubles();
      Arrays.fill(peaks, 0, count, -Double.MAX_VALUE);
      Arrays.fill(sums, 0, count, 0);
      for (int id = 0; id < ids.size(); id++) {
        drawLogarithms(StreamKeys.combine(key, ids.identity(id)), worlds, alphas[id], values);
        for (int i = 0; i < count; i++) {
          double ratio = exp(-Math.abs(values[i] - peaks[i]));
          sums[i] = values[i] > peaks[i] ? sums[i] * ratio + 1 : sums[i] + ratio;
          peaks[i] = Math.max(peaks[i], values[i]);
        }
      }
      for (int id = 0; id < ids.size(); id++) {
        drawLogarithms(StreamKeys.combine(key, ids.identity(id)), worlds, alphas[id], values);
        for (int i = 0; i < count; i++) {
          values[i] = exp(values[i] - peaks[i]) / sums[i];
        }
        ids.emit(id, row, receiver);
      }
    }

    private void drawLogarithms(long key, Worlds worlds, double alpha, double[] result) {
      CancellationPoint.poll();
      streams.open(key, worlds.numbers(), worlds.size());
      for (int i = 0; i < worlds.size(); i++) {
        result[i] =
            alpha == 0
                ? Double.NEGATIVE_INFINITY
                : GammaSampler.sampleLogarithm(alpha, streams.stream(i));
      }
    }
  }
}

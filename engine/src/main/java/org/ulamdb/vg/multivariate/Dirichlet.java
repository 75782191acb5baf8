package org.ulamdb.vg.multivariate;

import static org.ulamdb.random.ReproducibleMath.exp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.ulamdb.vg.ParameterBinding;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.distribution.Columns;

/**
 * The Dirichlet distribution: shares that sum to 1, drawn as independent gamma numbers divided by
 * their sum.
 */
public final class Dirichlet extends TableVgFunction {
  public Dirichlet() {
    super("Dirichlet", "SELECT id, alpha ...", ValueSupport.UNIT_INTERVAL);
  }

  /** The alphas of a fixed table are those of one world. */
  private record Shapes(ComponentIds ids, VaryingWeights alphas, boolean vary) {
    void fill(int id, double[] result, int count) {
      if (vary) {
        System.arraycopy(alphas.byRow()[id], 0, result, 0, count);
      } else {
        Arrays.fill(result, 0, count, alphas.byRow()[id][0]);
      }
    }
  }

  @Override
  public boolean takesTable(int position) {
    return position == 0;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables, 2);
    VgCallChecks.requireNumber(this, "alpha", tables.get(0).get(1).type());
    DataType id = tables.get(0).get(0).type();
    ParameterBinding none = ParameterBinding.of(this, List.of(), scalars);
    return rowPerId(
        none.types(),
        List.of(List.of(id, DataType.DOUBLE)),
        none.names("alpha"),
        source -> new Shares(id, source));
  }

  private Shapes shapes(ParameterTable table, int count) {
    int[] order = CanonicalOrder.of(table);
    ComponentIds ids = ComponentIds.unique(name(), table, order);
    VaryingWeights alphas =
        VaryingWeights.read(name(), "alpha", table, order, table.varies() ? count : 1);
    for (int id = 0; id < ids.size(); id++) {
      for (double alpha : alphas.byRow()[id]) {
        if (alpha != 0 && !ParameterRange.SHAPE.holds(alpha)) {
          throw ParameterRange.SHAPE.refusal(name(), "the alpha of " + ids.describe(id), alpha);
        }
      }
    }
    return new Shapes(ids, alphas, table.varies());
  }

  /**
   * Holds the gamma numbers as logarithms, because with small alphas all may underflow. Those of
   * the later ids are drawn twice, for the sum and for their row, so that memory does not grow with
   * the ids.
   */
  private final class Shares implements VgGenerator {
    private static final int KEPT_IDS = 128;

    /** A ratio this small leaves no trace in a sum, and a smaller one is slower to compute. */
    private static final double LEAST_LOG_RATIO = -600;

    private final StreamBlock streams;
    private final List<ColumnVector> kept = new ArrayList<>();
    private final Bundle row;

    Shares(DataType id, RandomNumberSource source) {
      streams = new StreamBlock(source);
      row = ComponentIds.newRow(id, DataType.DOUBLE);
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
      Shapes shapes =
          ParameterTable.prepare(tables, Shapes.class, () -> shapes(tables.get(0), count));
      ComponentIds ids = shapes.ids();
      row.setWorlds(worlds);
      if (!shapes.vary() && !shapes.alphas().nulls().isEmpty()) {
        ids.emitNulls(row, receiver);
        return;
      }
      streams.open(key, worlds.numbers(), count);
      double[] peaks = streams.filled(6, -Double.MAX_VALUE);
      double[] sums = streams.filled(7, 0);
      for (int id = 0; id < ids.size(); id++) {
        addToSums(drawLogarithms(key, worlds, shapes, id), peaks, sums, count);
      }
      for (int id = 0; id < ids.size(); id++) {
        double[] logarithms =
            id < KEPT_IDS ? kept.get(id).doubles() : drawLogarithms(key, worlds, shapes, id);
        double[] values = row.column(1).reset(count).doubles();
        System.arraycopy(logarithms, 0, values, 0, count);
        Columns.subtract(values, peaks, count);
        exp(values, streams.scratch(0), count);
        Columns.divide(values, sums, count);
        shapes.alphas().copyNulls(row.column(1));
        ids.emit(id, row, receiver);
      }
    }

    /** Each sum is in units of the largest number so far, whose logarithm is the peak. */
    private void addToSums(double[] logarithms, double[] peaks, double[] sums, int count) {
      double[] ratios = streams.scratch(1);
      for (int i = 0; i < count; i++) {
        ratios[i] = Math.max(LEAST_LOG_RATIO, -Math.abs(logarithms[i] - peaks[i]));
      }
      exp(ratios, streams.scratch(0), count);
      for (int i = 0; i < count; i++) {
        // The ratio scales the sum if the new number is the peak, and else the number.
        double side = Math.copySign(1, peaks[i] - logarithms[i]);
        sums[i] = sums[i] * Math.max(ratios[i], side) + Math.max(ratios[i], -side);
      }
      for (int i = 0; i < count; i++) {
        peaks[i] = Math.max(peaks[i], logarithms[i]);
      }
    }

    private double[] drawLogarithms(long key, Worlds worlds, Shapes shapes, int id) {
      CancellationPoint.poll();
      int count = worlds.size();
      int slot = Math.min(id, KEPT_IDS);
      if (slot == kept.size()) {
        kept.add(new ColumnVector(DataType.DOUBLE));
      }
      double[] logarithms = kept.get(slot).reset(count).doubles();
      double[] alphas = streams.scratch(3);
      shapes.fill(id, alphas, count);
      // Adding zero turns −0.0 into 0.0, which as an alpha gives minus infinity.
      StreamBlock.transform(alphas, count, 0, 1);
      streams.open(StreamKeys.combine(key, shapes.ids().identity(id)), worlds.numbers(), count);
      GammaSampler.sampleLogarithms(alphas, streams, logarithms);
      return logarithms;
    }
  }
}

package org.ulamdb.vg;

import static org.ulamdb.random.Elementary.exp;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Checkpoint;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.Keys;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;

/**
 * The Dirichlet distribution: shares that sum to 1, drawn as independent gamma numbers divided by
 * their sum.
 */
final class Dirichlet extends TableFunction {
  Dirichlet() {
    super("Dirichlet", "SELECT id, alpha ...", Support.UNIT_INTERVAL);
  }

  private record Shapes(Ids ids, double @Nullable [] alphas) {}

  @Override
  public boolean takesTable(int position) {
    return position == 0;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<Field>> tables) {
    Calls.requireTables(this, tables, 2);
    Calls.requireNumber(this, "alpha", tables.get(0).get(1).type());
    Type id = tables.get(0).get(0).type();
    return rowPerId(
        scalars, List.of(List.of(id, Type.DOUBLE)), source -> new Shares(id, source), "alpha");
  }

  private Shapes shapes(ParameterTable table) {
    int[] order = CanonicalOrder.of(table);
    Ids ids = Ids.unique(name(), table, order);
    double[] alphas = Weights.read(name(), "alpha", table, order);
    for (int i = 0; alphas != null && i < alphas.length; i++) {
      if (alphas[i] != 0 && !Range.SHAPE.holds(alphas[i])) {
        throw Range.SHAPE.refusal(name(), "the alpha of " + ids.describe(i), alphas[i]);
      }
    }
    return new Shapes(ids, alphas);
  }

  /**
   * Draws each gamma number twice, once for the sum and once for its row, so that memory does not
   * grow with the ids. They are held as logarithms, because with small alphas all may underflow.
   */
  private final class Shares implements Generator {
    private final StreamBlock streams;
    private final Vector largest = new Vector(Type.DOUBLE);
    private final Vector sum = new Vector(Type.DOUBLE);
    private final Bundle row;

    Shares(Type id, RandomNumberSource source) {
      streams = new StreamBlock(source);
      row = Ids.newRow(id, Type.DOUBLE);
    }

    @Override
    public void generate(
        long key, Worlds worlds, Vector[] scalars, List<ParameterTable> tables, Receiver receiver) {
      Shapes shapes = ParameterTable.prepare(tables, Shapes.class, () -> shapes(tables.get(0)));
      Ids ids = shapes.ids();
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
        drawLogarithms(Keys.combine(key, ids.identity(id)), worlds, alphas[id], values);
        for (int i = 0; i < count; i++) {
          double ratio = exp(-Math.abs(values[i] - peaks[i]));
          sums[i] = values[i] > peaks[i] ? sums[i] * ratio + 1 : sums[i] + ratio;
          peaks[i] = Math.max(peaks[i], values[i]);
        }
      }
      for (int id = 0; id < ids.size(); id++) {
        drawLogarithms(Keys.combine(key, ids.identity(id)), worlds, alphas[id], values);
        for (int i = 0; i < count; i++) {
          values[i] = exp(values[i] - peaks[i]) / sums[i];
        }
        ids.emit(id, row, receiver);
      }
    }

    private void drawLogarithms(long key, Worlds worlds, double alpha, double[] result) {
      Checkpoint.poll();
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

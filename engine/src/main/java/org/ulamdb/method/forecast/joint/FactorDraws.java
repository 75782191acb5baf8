package org.ulamdb.method.forecast.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;

/**
 * The values of a {@link FactorModel}'s factors in a block of worlds. They are worked out for the
 * first series that needs them, and kept for the others. One thread uses it.
 */
final class FactorDraws {
  /**
   * The factors that stand for what the history left unknown, as if in a period before the first.
   */
  static final int STATE = 0;

  /** Beyond this many, values are worked out again for each series. */
  private static final int MOST_KEPT = 1 << 24;

  private final FactorModel model;
  private final int[] persistent;
  private final RandomStream hash = new RandomStream();
  private List<?>[] shocks = {};

  // For each period: by factor and world, and by persistent factor and world.
  private final List<float[][]> kept = new ArrayList<>();
  private final List<float[][]> memories = new ArrayList<>();

  FactorDraws(FactorModel model) {
    this.model = model;
    persistent =
        IntStream.range(0, model.factors.size())
            .filter(k -> model.factors.get(k).share() > 0)
            .toArray();
  }

  /** Turns to the worlds with some {@link SharedShocks}. */
  void use(ColumnVector arrays, int count) {
    boolean same = count == shocks.length;
    for (int i = 0; i < count && same; i++) {
      same = shocks[i].equals(arrays.getObject(i));
    }
    if (!same) {
      shocks = new List<?>[count];
      Arrays.setAll(shocks, i -> (List<?>) arrays.getObject(i));
      kept.clear();
      memories.clear();
    }
  }

  /** The number by which all series of a world choose among their models. */
  double choice(int world) {
    return SharedShocks.normal(shocks[world], 0, hash);
  }

  /** Writes the common part of a series' innovation in a period from 1, for a range of worlds. */
  void combine(int series, int period, int from, int to, float[] result) {
    float[] loadings = model.loadings[series];
    float[][] factors = factors(period);
    Arrays.fill(result, from, to, 0);
    for (int k = 0; k < loadings.length; k++) {
      float loading = loadings[k];
      float[] factor = factors[k];
      for (int i = from; i < to; i++) {
        result[i] += loading * factor[i];
      }
    }
  }

  private float[][] factors(int period) {
    long size = (long) shocks.length * model.factors.size();
    while (kept.size() <= period && (kept.size() + 1) * size <= MOST_KEPT) {
      kept.add(draw(kept.size()));
    }
    return period < kept.size() ? kept.get(period) : draw(period);
  }

  private float[][] draw(int period) {
    CancellationPoint.poll();
    float[][] factors = new float[model.factors.size()][];
    Arrays.setAll(factors, k -> normals(period, k));
    for (int j = 0; j < persistent.length && period != STATE; j++) {
      double share = model.factors.get(persistent[j]).share();
      mix(factors[persistent[j]], memory(period)[j], Math.sqrt(share));
    }
    return factors;
  }

  /**
   * The autoregressions of the persistent factors, which start in their stationary distribution.
   */
  private float[][] memory(int period) {
    for (int next = memories.size(); next <= period; next++) {
      float[][] memory = new float[persistent.length][];
      for (int j = 0; j < memory.length; j++) {
        memory[j] = normals(next, model.factors.size() + j);
        if (next > STATE + 1) {
          double autocorrelation = model.factors.get(persistent[j]).autocorrelation();
          mix(memory[j], memories.get(next - 1)[j], autocorrelation);
        }
      }
      memories.add(memory);
    }
    return memories.get(period);
  }

  /** Gives fresh standard normal numbers a correlation with others. */
  private static void mix(float[] fresh, float[] others, double correlation) {
    double rest = Math.sqrt(1 - correlation * correlation);
    for (int i = 0; i < fresh.length; i++) {
      fresh[i] = (float) (correlation * others[i] + rest * fresh[i]);
    }
  }

  private float[] normals(int period, int slot) {
    int index = 1 + period * (model.factors.size() + persistent.length) + slot;
    float[] normals = new float[shocks.length];
    for (int i = 0; i < normals.length; i++) {
      normals[i] = (float) SharedShocks.normal(shocks[i], index, hash);
    }
    return normals;
  }
}

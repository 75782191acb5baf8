package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;

/**
 * One thread's correlated standard normal numbers for a block of worlds: the product of a Cholesky
 * factor and independent numbers.
 *
 * <p>The product is blocked twice. A pass over the worlds adds three terms to each of two ids,
 * which is about the largest loop that the JIT compiler vectorises. A panel of ids takes those
 * three terms in turn, while they are in the nearest cache. Each id still adds its terms in order,
 * so the blocking changes no bit.
 */
final class CorrelatedNormals {
  private static final int PANEL = 16;
  private static final int TERMS = 3;

  private final StreamBlock streams;
  private double[][] independent = {};
  private double[][] panel = {};

  CorrelatedNormals(RandomNumberSource source) {
    streams = new StreamBlock(source);
  }

  /** Draws the independent numbers. */
  void draw(CholeskyFactor factor, long key, Worlds worlds) {
    int count = worlds.size();
    if (independent.length < factor.rank()
        || panel.length < Math.min(PANEL, factor.size() + 1)
        || independent[0].length < count) {
      // With its header of two words, an array of this length fills whole cache lines. Arrays that
      // are made together then line up with each other, and fewer loads straddle two lines.
      int length = (count + 9) / 8 * 8 - 2;
      double[][] all = new double[factor.rank() + Math.min(PANEL, factor.size() + 1)][length];
      independent = Arrays.copyOf(all, factor.rank());
      panel = Arrays.copyOfRange(all, factor.rank(), all.length);
    }
    for (int k = 0; k < factor.rank(); k++) {
      streams
          .open(factor.key(k, key, streams.source()), worlds.numbers(), count)
          .nextNormals(independent[k]);
    }
  }

  /** Writes an id's numbers. After a draw, each id is to be asked for in order. */
  void mix(CholeskyFactor factor, int id, double[] result) {
    if (id % PANEL == 0) {
      mixPanel(factor, id);
    }
    System.arraycopy(panel[id % PANEL], 0, result, 0, streams.size());
  }

  private void mixPanel(CholeskyFactor factor, int first) {
    int size = Math.min(PANEL, (factor.size() - first + 1) / 2 * 2);
    for (int row = 0; row < size; row++) {
      Arrays.fill(panel[row], 0, streams.size(), 0);
    }
    for (int k = 0; k < factor.rank(); k += TERMS) {
      for (int row = 0; row < size; row += 2) {
        addTerms(factor, first + row, k, panel[row], panel[row + 1]);
      }
    }
  }

  private void addTerms(CholeskyFactor factor, int id, int k, double[] upper, double[] lower) {
    double a0 = factor.loading(id, k);
    double a1 = factor.loading(id, k + 1);
    double a2 = factor.loading(id, k + 2);
    double b0 = factor.loading(id + 1, k);
    double b1 = factor.loading(id + 1, k + 1);
    double b2 = factor.loading(id + 1, k + 2);
    if (a0 == 0 && a1 == 0 && a2 == 0 && b0 == 0 && b1 == 0 && b2 == 0) {
      return;
    }
    int last = factor.rank() - 1;
    double[] z0 = independent[k];
    double[] z1 = independent[Math.min(k + 1, last)];
    double[] z2 = independent[Math.min(k + 2, last)];
    int count = streams.size();
    for (int i = 0; i < count; i++) {
      double x0 = z0[i];
      double x1 = z1[i];
      double x2 = z2[i];
      upper[i] = upper[i] + a0 * x0 + a1 * x1 + a2 * x2;
      lower[i] = lower[i] + b0 * x0 + b1 * x1 + b2 * x2;
    }
  }
}

package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import java.util.BitSet;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.distribution.Columns;

/**
 * The checked weights of a table whose second column may differ by world.
 *
 * @param byRow for each row in some order, its weight in each world
 * @param nulls the worlds in which a weight is NULL. All their weights are 1 here.
 */
record VaryingWeights(double[][] byRow, BitSet nulls) {
  static VaryingWeights read(
      String function, String noun, ParameterTable table, int[] order, int count) {
    double[][] byRow = new double[order.length][count];
    double[] sums = new double[count];
    BitSet doubtful = new BitSet();
    for (int row = 0; row < order.length; row++) {
      double[] weights = byRow[row];
      ColumnVector cell = table.cell(order[row], 1);
      table.copyNumbers(order[row], 1, weights, count);
      for (int i = cell.hasNulls() ? 0 : ParameterRange.NOT_NEGATIVE.firstOutside(weights, count);
          i < count;
          i++) {
        if (cell.isNull(i) || !ParameterRange.NOT_NEGATIVE.holds(weights[i])) {
          doubtful.set(i);
        }
      }
      Columns.add(sums, weights, count);
    }
    BitSet nulls = new BitSet();
    for (int i = 0; i < count; i++) {
      if ((sums[i] == 0 || doubtful.get(i))
          && WeightColumn.read(function, noun, table.inWorld(i), order) == null) {
        nulls.set(i);
        for (double[] weights : byRow) {
          weights[i] = 1;
        }
      }
    }
    return new VaryingWeights(byRow, nulls);
  }

  /** Does {@link WeightColumn#normalize} in each world. */
  VaryingWeights normalize() {
    double[] factors = new double[byRow[0].length];
    for (double[] weights : byRow) {
      for (int i = 0; i < factors.length; i++) {
        factors[i] = Math.max(factors[i], weights[i]);
      }
    }
    Arrays.setAll(factors, i -> WeightColumn.normalizer(factors[i]));
    for (double[] weights : byRow) {
      Columns.multiply(weights, factors, factors.length);
    }
    return this;
  }

  /** Makes a result NULL in the worlds where a weight is. */
  void copyNulls(ColumnVector result) {
    for (int i = nulls.nextSetBit(0); i >= 0; i = nulls.nextSetBit(i + 1)) {
      result.setNull(i);
    }
  }
}

package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.distribution.Columns;

/** What {@link DiscreteChoice} chooses from where its table differs by world. */
sealed interface VaryingChoices {
  /** Resets and fills the result, from each world's next bits. */
  void choose(StreamBlock streams, long[] scratch, int count, ColumnVector result);

  static VaryingChoices of(DiscreteChoice function, ParameterTable table, int count) {
    if (table.width() == 1) {
      return new EqualChances(Population.of(table, count, null));
    }
    int[] order = CanonicalOrder.of(table);
    ColumnVector column = table.column(0);
    boolean sameValues =
        !table.varies(0)
            && IntStream.range(1, order.length)
                .allMatch(i -> ValueOrder.compare(column, order[i - 1], column, order[i]) != 0);
    return sameValues
        ? SameValues.of(
            CanonicalOrder.gather(column, order, order.length),
            VaryingWeights.read(function.name(), "weight", table, order, count).normalize())
        : new OwnValues(
            IntStream.range(0, count).mapToObj(i -> function.read(table.inWorld(i))).toList());
  }

  /** Without weights, merging equal values would change no pick. */
  record EqualChances(Population population) implements VaryingChoices {
    @Override
    public void choose(StreamBlock streams, long[] picks, int count, ColumnVector result) {
      population.pick(streams, IntUnaryOperator.identity(), picks);
      DiscreteChoice.lookUp(population.columns().get(0), picks, count, result);
    }
  }

  /** Each world sorts and merges its own values. */
  record OwnValues(List<ChoiceLaw.Choices> byWorld) implements VaryingChoices {
    @Override
    public void choose(StreamBlock streams, long[] scratch, int count, ColumnVector result) {
      long[] bits = streams.nextBits();
      result.reset(count);
      for (int i = 0; i < count; i++) {
        ChoiceLaw.Choices choices = byWorld.get(i);
        result.set(
            i,
            choices.values(),
            choices.values().isConstant() ? 0 : choices.cumulative().pick(bits[i]));
      }
    }
  }

  /**
   * All worlds have the same distinct values.
   *
   * @param thresholds for each value but the last, its {@link CumulativeTable#threshold} in each
   *     world
   */
  record SameValues(ColumnVector values, long[][] thresholds, VaryingWeights weights)
      implements VaryingChoices {
    /** Up to this many, counting the thresholds passed is quicker than a search. */
    private static final int FEW = 100;

    static SameValues of(ColumnVector values, VaryingWeights weights) {
      double[][] sums = weights.byRow();
      int count = sums[0].length;
      for (int row = 1; row < sums.length; row++) {
        Columns.add(sums[row], sums[row - 1], count);
      }
      double[] totals = sums[sums.length - 1];
      long[][] thresholds = new long[sums.length - 1][count];
      for (int row = 0; row < thresholds.length; row++) {
        for (int i = 0; i < count; i++) {
          thresholds[row][i] = CumulativeTable.threshold(sums[row][i] / totals[i]);
        }
      }
      return new SameValues(values, thresholds, weights);
    }

    @Override
    public void choose(StreamBlock streams, long[] picks, int count, ColumnVector result) {
      long[] bits = streams.nextBits();
      Arrays.fill(picks, 0, count, 0);
      if (thresholds.length <= FEW) {
        for (long[] own : thresholds) {
          for (int i = 0; i < count; i++) {
            picks[i] += CumulativeTable.passes(CumulativeTable.level(bits[i]), own[i]);
          }
        }
      } else {
        for (int stride = Integer.highestOneBit(thresholds.length); stride > 0; stride /= 2) {
          for (int i = 0; i < count; i++) {
            int next = (int) Math.min(picks[i] + stride, thresholds.length);
            picks[i] +=
                (next - picks[i])
                    * CumulativeTable.passes(
                        CumulativeTable.level(bits[i]), thresholds[next - 1][i]);
          }
        }
      }
      DiscreteChoice.lookUp(values, picks, count, result);
      weights.copyNulls(result);
    }
  }
}

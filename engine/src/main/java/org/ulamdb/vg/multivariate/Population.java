package org.ulamdb.vg.multivariate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.VectorSorter;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.ParameterTable;

/**
 * A table's rows in their canonical order, to be picked from. If the table differs by world, the
 * worlds' rows follow one another in the same vectors.
 *
 * @param stride the number of rows for each world, or 0 if all worlds share them
 * @param picks one table for all worlds, or with weights that may differ, one for each
 * @param chances those of the first world's rows
 */
record Population(
    List<ColumnVector> columns, int stride, List<CumulativeTable> picks, double[] chances) {
  /** Reads the weights of one world's table, in an order of its rows. */
  @FunctionalInterface
  interface Weights {
    double[] read(ParameterTable table, int[] order);
  }

  /** Without weights, all rows have one chance. */
  static Population of(ParameterTable table, int count, @Nullable Weights weights) {
    int rows = table.rows();
    int worlds = table.varies() ? count : 1;
    List<ColumnVector> columns = new ArrayList<>();
    for (int column = 0; column < table.width(); column++) {
      columns.add(
          new ColumnVector(table.column(column).type()).reset(Math.multiplyExact(rows, worlds)));
    }
    List<CumulativeTable> picks = new ArrayList<>();
    double[] chances = {};
    VectorSorter sorter = new VectorSorter(MemoryAccount.unlimited());
    for (int world = 0; world < worlds; world++) {
      CancellationPoint.poll();
      ParameterTable own = table.inWorld(world);
      int[] order = CanonicalOrder.of(own, sorter);
      for (int column = 0; column < table.width(); column++) {
        columns
            .get(column)
            .setRange(
                world * rows, CanonicalOrder.gather(own.column(column), order, rows), 0, rows);
      }
      if (world == 0 || weights != null) {
        double[] read = weights == null ? WeightColumn.ones(rows) : weights.read(own, order);
        WeightColumn.normalize(read);
        picks.add(CumulativeTable.ofWeights(read, rows));
        chances = world == 0 ? WeightColumn.chances(read, rows) : chances;
      }
    }
    return new Population(columns, table.varies() ? rows : 0, picks, chances);
  }

  /**
   * Picks a row in each world of a block, as an index into the columns.
   *
   * @param positions gives the place of each of those among the table's worlds
   */
  void pick(StreamBlock streams, IntUnaryOperator positions, long[] indexes) {
    int count = streams.size();
    if (stride == 0) {
      streams.announceChoice(chances);
    }
    long[] bits = streams.nextBits();
    if (picks.size() == 1) {
      picks.get(0).pick(bits, indexes, count);
    } else {
      for (int i = 0; i < count; i++) {
        indexes[i] = picks.get(positions.applyAsInt(i)).pick(bits[i]);
      }
    }
    for (int i = 0; stride > 0 && i < count; i++) {
      indexes[i] += (long) stride * positions.applyAsInt(i);
    }
  }
}

package org.ulamdb.aggregate.window;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;

/**
 * One of the {@link RankingKernels}, which can also run over bundles. If all worlds have all rows,
 * it computes each row's result once. Else a place that no ties affect is a running count.
 *
 * @param counts whether the function gives each row of a partition its number
 */
record PlaceKernel(WindowKernel inOneWorld, Predicate<WindowPartition> counts)
    implements WindowKernel {
  /** For a function that depends on the number of rows. */
  PlaceKernel(WindowKernel inOneWorld) {
    this(inOneWorld, partition -> false);
  }

  static boolean hasNoTies(WindowPartition partition) {
    return IntStream.range(0, partition.size()).allMatch(row -> partition.peersStart(row) == row);
  }

  @Override
  public void apply(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    inOneWorld.apply(partition, arguments, result);
  }

  @Override
  public boolean applyToBundles(
      WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
    if (rows.isFull()) {
      return applyOnce(partition, rows, buffer);
    }
    if (!counts.test(partition)) {
      return false;
    }
    long[] soFar = new long[rows.lanes()];
    for (int row = 0; row < partition.size(); row++) {
      int size = rows.size(row);
      partition.poll(size);
      int[] lanes = rows.lanesOf(row);
      long[] numbers = buffer.reset(size).longs();
      for (int i = 0; i < size; i++) {
        numbers[i] = ++soFar[lanes[i]];
      }
      rows.put(row, buffer);
    }
    return true;
  }

  private boolean applyOnce(WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
    int size = partition.size();
    ColumnVector[] arguments =
        Arrays.stream(rows.arguments(0))
            .map(each -> new ColumnVector(each.type()).reset(size))
            .toArray(ColumnVector[]::new);
    for (int i = 0; i < arguments.length; i++) {
      for (int row = 0; row < size; row++) {
        ColumnVector value = rows.arguments(row)[i];
        if (!value.isConstant()) {
          return false;
        }
        arguments[i].set(row, value, 0);
      }
    }
    ColumnVector results = new ColumnVector(buffer.type()).reset(size);
    apply(partition, arguments, results);
    for (int row = 0; row < size; row++) {
      partition.poll(rows.lanes());
      buffer.setConstant(results, row);
      rows.put(row, buffer);
    }
    return true;
  }
}

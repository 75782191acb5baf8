package org.ulamdb.exec.runtime;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.DataType;

/**
 * A push-based operator of a physical plan over tuple bundles. Threads run it at once on different
 * blocks of worlds, so whatever it changes lives inside {@link #run}.
 *
 * <p>The order of a world's rows never depends on the other worlds of the block. That is why sums
 * and ties come out the same for any number of threads.
 */
public interface Operator {
  /** The types of its columns. */
  List<DataType> types();

  /** Pushes the bundles of one block of worlds to a consumer. */
  void run(WorldBlock block, Consumer<Bundle> consumer);

  /** A guess at the number of rows in a world, by which a join chooses the side to keep. */
  default double estimatedRows() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The number of ordinary rows that a block reads under this operator: its measure of progress.
   */
  default long scannedRows() {
    return 0;
  }

  /** Whether every block is sure to get the same sequence of bundles, each in all its worlds. */
  default boolean hasFixedRows() {
    return false;
  }

  /**
   * The same rows, with those that agree in some columns next to each other and in their old order,
   * if that is cheap and pays. The groups come in one order in all worlds.
   */
  default Optional<Operator> clusteredBy(Clustering wanted) {
    return Optional.empty();
  }

  /**
   * The same for columns of an operator that passes this one's on from {@code first}, if all are.
   */
  default Optional<Operator> clusteredBy(Clustering wanted, int first) {
    List<Integer> own = wanted.columns().stream().map(column -> column - first).toList();
    return ColumnPicker.range(0, types().size()).containsAll(own)
        ? clusteredBy(wanted.on(own))
        : Optional.empty();
  }

  /**
   * The rows that come of a range of the {@link #scannedRows}, if each of those can be taken alone
   * at no extra cost. Consecutive ranges give all rows, in their order.
   */
  default Optional<Operator> slice(int from, int to) {
    return Optional.empty();
  }

  /** The number of parts into which nearly all of a block's work falls, for threads to share. */
  default int parts() {
    return 1;
  }
}

package org.ulamdb.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.ulamdb.files.access.RemoteFileSystem;

/**
 * A scheduler of tasks in other processes, such as Spark. Tasks and their results travel by Java's
 * serialization. A task is a pure function, so it may run twice.
 *
 * <p>A call that waits polls its thread's {@link org.ulamdb.bundle.CancellationPoint}, and stops
 * its tasks if that throws. A task's thread is bound to a check that tells whether it has been
 * stopped.
 *
 * <p>If tasks throw an {@link org.ulamdb.spi.UlamException}, the call throws that of the first.
 */
public interface Cluster {
  /** Work for one core. */
  @FunctionalInterface
  interface Task<R> extends Serializable {
    R run(TaskSlot slot);
  }

  /** A task that takes one part from each task of an earlier stage, in their order. */
  @FunctionalInterface
  interface Merge<P, R> extends Serializable {
    R run(TaskSlot slot, List<P> parts);
  }

  /** A value that tasks can refer to, and that is sent at most once to each process. */
  interface Shared<T> extends Serializable {
    T get();

    /** Frees its copies, when no more tasks are to come. */
    void release();
  }

  /** How many tasks can run at once. It may have to wait for the cluster to start. */
  int slots();

  /** How many rows of a large table a task reads at a time. It does not start the cluster. */
  int sliceRows();

  /** Whether a table has enough rows to be split. */
  default boolean isLarge(long rows) {
    return rows > 2L * sliceRows();
  }

  /** How much may be shared for one estimate, given the memory of the processes. */
  long sharedBytes();

  /** The file systems that all its machines can reach. It does not start the cluster. */
  default Optional<RemoteFileSystem> remoteFiles() {
    return Optional.empty();
  }

  <T extends Serializable> Shared<T> share(T value);

  /**
   * Runs tasks, and returns their results in order.
   *
   * @param progress is told the share of the tasks that have ended
   */
  <R> List<R> run(List<Task<R>> tasks, DoubleConsumer progress);

  /** Runs tasks that each give a part for every merge, and returns the merges' results. */
  <P, R> List<R> shuffle(
      List<Task<List<P>>> tasks, List<Merge<P, R>> merges, DoubleConsumer progress);
}

package org.ulamdb.spark;

import static java.util.Objects.requireNonNullElseGet;

import java.io.Serializable;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.TaskSlot;

/**
 * The pool of task slots in an executor's process, of which each running task holds one.
 *
 * @param cores how many tasks share the heap, or 0 for as many as there are processors
 * @param share the part of the heap that is theirs. The rest is for Spark and the broadcast rows
 * @param mostStoreBytes what the store of each may take at most
 */
record ExecutorSlots(int cores, double share, long mostStoreBytes) implements Serializable {
  private static final Deque<TaskSlot> IDLE = new ConcurrentLinkedDeque<>();

  <R> R run(Cluster.Task<R> task) {
    TaskSlot slot = requireNonNullElseGet(IDLE.poll(), this::newSlot);
    try {
      return CancellationPoint.call(ExecutorSlots::checkKilled, () -> task.run(slot));
    } catch (RuntimeException | Error e) {
      // The state may be half changed.
      slot.clear();
      throw e;
    } finally {
      IDLE.push(slot);
    }
  }

  private TaskSlot newSlot() {
    Runtime runtime = Runtime.getRuntime();
    int tasks = cores > 0 ? cores : runtime.availableProcessors();
    long bytes = (long) (share * (double) runtime.maxMemory() / tasks);
    return new TaskSlot(bytes, Math.min(mostStoreBytes, TaskSlot.usualStoreBytes(bytes)));
  }

  static void checkKilled() {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new TaskKilledException();
    }
  }

  /** Drops the state of the slots in this process. */
  static void clear() {
    for (TaskSlot slot = IDLE.poll(); slot != null; slot = IDLE.poll()) {
      slot.clear();
    }
  }
}

package org.ulamdb.spark;

import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.ulamdb.cluster.TaskSlot;
import org.ulamdb.spi.UlamException;

/**
 * Sizes the stores of an executor's tasks. They lie outside its heap, and YARN and Kubernetes kill
 * a container that passes its heap by more than {@code spark.executor.memoryOverhead}.
 */
final class ExecutorMemory {
  /** The part of the heap that is the tasks'. The rest is for Spark and the broadcast rows. */
  static final double TASKS_SHARE = 0.4;

  private static final String OVERHEAD = "spark.executor.memoryOverhead";
  private static final String FACTOR = "spark.executor.memoryOverheadFactor";
  private static final String LEAST = "spark.executor.minMemoryOverhead";

  /** For the JVM's classes, code and stacks, and for DuckDB's own code. */
  private static final long PROCESS_MIB = 288;

  private static final long LEAST_STORE_MIB = 64;

  /** DuckDB's limit does not count all that it allocates. */
  private static final double STORE_EXCESS = 1.25;

  private ExecutorMemory() {}

  /**
   * The memory for each task's store. It asks for an overhead that suits the stores if the user has
   * set none, and otherwise fits the stores into that.
   */
  static long fitStores(SparkConf conf, long heapBytes, int tasks) {
    long usual = TaskSlot.usualStoreBytes((long) (TASKS_SHARE * (double) heapBytes / tasks));
    if (Stream.of(OVERHEAD, FACTOR, LEAST).noneMatch(conf::contains)) {
      long needed = overheadMib((usual >> 20) + 1, tasks);
      conf.set(OVERHEAD, Math.max(needed, overheadMib(conf, heapBytes)) + "m");
    }
    long overhead = overheadMib(conf, heapBytes);
    long storeMib = (long) ((double) (overhead - PROCESS_MIB) / STORE_EXCESS / tasks);
    if (storeMib < LEAST_STORE_MIB) {
      throw UlamException.invalidStatement(
          "An executor's overhead of %s MiB is too little for %s tasks at a time. Set %s to at least %sm, or leave it to Ulam."
              .formatted(overhead, tasks, OVERHEAD, overheadMib(LEAST_STORE_MIB, tasks)));
    }
    return Math.min(usual, storeMib << 20);
  }

  private static long overheadMib(long storeMib, int tasks) {
    return PROCESS_MIB + (long) Math.ceil(STORE_EXCESS * (double) storeMib * tasks);
  }

  /** As Spark's {@code ResourceProfile.calculateOverHeadMemory} has it. */
  private static long overheadMib(SparkConf conf, long heapBytes) {
    if (conf.contains(OVERHEAD)) {
      return conf.getSizeAsMb(OVERHEAD);
    }
    long proportional = (long) (conf.getDouble(FACTOR, 0.1) * (double) (heapBytes >> 20));
    return Math.max(proportional, conf.getSizeAsMb(LEAST, "384m"));
  }
}

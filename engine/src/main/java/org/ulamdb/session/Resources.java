package org.ulamdb.session;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.ulamdb.store.Store;

/** The threads and the memory that all sessions of a database may use. */
final class Resources {
  private static final double DEFAULT_SHARE = 0.75;

  private final Store store;
  private volatile int threads = defaultThreads();

  /** Zero stands for the default, which is costly to find and seldom asked for. */
  private volatile long memoryLimit;

  Resources(Store store) {
    this.store = store;
  }

  static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  static long defaultMemoryLimit() {
    OperatingSystemMXBean system =
        (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    return (long) (DEFAULT_SHARE * system.getTotalMemorySize());
  }

  int threads() {
    return threads;
  }

  void setThreads(int count) {
    store.setThreads(count);
    threads = count;
  }

  long memoryLimit() {
    return memoryLimit == 0 ? defaultMemoryLimit() : memoryLimit;
  }

  void setMemoryLimit(long bytes) {
    store.setMemoryLimit(bytes);
    memoryLimit = bytes;
  }

  /** What the executor may keep: the limit, or its share of the Java heap if that is less. */
  long executorMemory() {
    long heapShare = (long) (DEFAULT_SHARE * Runtime.getRuntime().maxMemory());
    return memoryLimit == 0 ? heapShare : Math.min(memoryLimit, heapShare);
  }
}

package org.ulamdb.session;

import java.util.Optional;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.store.MemoryLimit;
import org.ulamdb.store.Store;

/** The threads and the memory that all sessions of a database may use. */
final class DatabaseResources {
  private final Store store;
  private volatile int threads = defaultThreads();

  /** Where estimates run, if not in this process alone. */
  volatile Optional<Cluster> cluster = Optional.empty();

  DatabaseResources(Store store) {
    this.store = store;
  }

  static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  int threads() {
    return threads;
  }

  void setThreads(int count) {
    store.setThreads(count);
    threads = count;
  }

  MemoryLimit memory() {
    return store.memory();
  }
}

package org.ulamdb.store;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.ulamdb.bundle.RowBufferPool;
import org.ulamdb.spi.UlamException;

/**
 * Divides a database's {@code memory_limit} between the store and the simulations. The store has
 * all of the memory, except while a statement simulates: then it gives up the simulations' share,
 * and spills what no longer fits.
 */
public final class MemoryLimit {
  private static final double HEAP_SHARE = 0.75;

  private final LongConsumer limitStore;
  private final long standard;
  private final AtomicLong rowBytes = new AtomicLong();
  private volatile long bytes;
  private volatile int simulations;

  MemoryLimit(long standard, LongConsumer limitStore) {
    this.standard = standard;
    this.limitStore = limitStore;
    bytes = standard;
  }

  /** The limit of a database that has set none. */
  public long standard() {
    return standard;
  }

  public long bytes() {
    return bytes;
  }

  public synchronized void set(long limit) {
    limitStore.accept(simulations == 0 ? limit : limit - simulationShare(limit));
    bytes = limit;
  }

  /** What all simulations together may keep in Java's heap. */
  public long simulationBytes() {
    return simulationShare(bytes);
  }

  private static long simulationShare(long limit) {
    return Math.min(limit / 2, (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
  }

  /**
   * Adds advice to a simulation's error about {@code memory_limit}, if raising that would not help
   * because Java's heap is the bound.
   */
  public UlamException explain(UlamException error) {
    if (error.kind() != UlamException.Kind.RESOURCE
        || !error.getMessage().contains("memory_limit")
        || error.getMessage().equals(StoreErrors.OUT_OF_MEMORY)
        || simulationBytes() == bytes / 2) {
      return error;
    }
    String cure =
        " At present the bound is Java's heap of %s MiB, so raise that first, with -Xmx."
            .formatted(Runtime.getRuntime().maxMemory() >> 20);
    return new UlamException(error.kind(), error.getMessage() + cure, error.position(), error);
  }

  /** A place for a statement's rows, which are counted together with those of the others. */
  public RowBufferPool newRowSpace(long memoryBytes) {
    return new RowBufferPool(memoryBytes, rowBytes);
  }

  /** An equal part, for each running simulation, of the memory that their rows leave. */
  public long stateBytes(long memoryBytes) {
    return Math.max(0, memoryBytes - rowBytes.get()) / Math.max(1, simulations);
  }

  public synchronized void startSimulation() {
    if (simulations == 0) {
      limitStore.accept(bytes - simulationBytes());
    }
    simulations = simulations + 1;
  }

  public synchronized void endSimulation() {
    simulations = simulations - 1;
    if (simulations == 0) {
      limitStore.accept(bytes);
    }
  }
}

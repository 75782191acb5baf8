package org.ulamdb.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;

/**
 * A task slot: one core of a cluster, on which tasks run one after another. It keeps what the last
 * of them has set up, since the next is likely to belong to the same statement.
 */
public final class TaskSlot {
  private static final long LEAST_USUAL_STORE_BYTES = 128 << 20;

  private final long memoryBytes;
  private final long storeBytes;
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private @Nullable Kept kept;

  private record Kept(Object owner, Object state) {}

  /** Takes its part of the heap, and the memory of its store, which lies outside. */
  public TaskSlot(long memoryBytes, long storeBytes) {
    this.memoryBytes = memoryBytes;
    this.storeBytes = storeBytes;
  }

  /** What a slot's store should have, unless its process is given less. */
  public static long usualStoreBytes(long memoryBytes) {
    return Math.max(LEAST_USUAL_STORE_BYTES, memoryBytes / 2);
  }

  /** A new, empty store that lasts as long as the present state. */
  public StoreConnection openStore() {
    return Store.temporary(storeBytes, this::onClear);
  }

  public long memoryBytes() {
    return memoryBytes;
  }

  /** The state for an owner, which is made in place of any other's. */
  @SuppressWarnings("unchecked") // An owner has one type of state.
  <S> S stateOf(Object owner, Supplier<S> setUp) {
    if (kept == null || !kept.owner().equals(owner)) {
      clear();
      kept = new Kept(owner, setUp.get());
    }
    return (S) kept.state();
  }

  /** Adds something to do when the present state is dropped. */
  public void onClear(Runnable release) {
    releases.push(release);
  }

  /** Drops the state. */
  public void clear() {
    kept = null;
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }
}

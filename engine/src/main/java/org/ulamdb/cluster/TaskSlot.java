package org.ulamdb.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A task slot: one core of a cluster, on which tasks run one after another. It keeps what the last
 * of them has set up, since the next is likely to belong to the same statement.
 */
public final class TaskSlot {
  private final long memoryBytes;
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private @Nullable Kept kept;

  private record Kept(Object owner, Object state) {}

  public TaskSlot(long memoryBytes) {
    this.memoryBytes = memoryBytes;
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

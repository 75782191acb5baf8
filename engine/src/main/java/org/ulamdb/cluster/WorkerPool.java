package org.ulamdb.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.DoubleConsumer;
import org.ulamdb.bundle.CancellationPoint;

/**
 * A pool of stateful workers on a cluster: each slot sets up its state once, and then processes
 * items with it.
 *
 * <p>The functions travel with the tasks. Write them in static methods, so that they capture
 * nothing by accident.
 */
public final class WorkerPool<S> {
  /** With a few tasks for each slot, a slow or lost one holds up the others little. */
  public static final int TASKS_PER_SLOT = 4;

  private final Cluster cluster;
  private final DoubleConsumer progress;
  private final Owner<S> owner;

  /** What a slot does with one item. */
  @FunctionalInterface
  public interface ItemFunction<S, T, R> extends Serializable {
    R apply(S state, T item);
  }

  /** What a slot does with one item and the parts that were made for it. */
  @FunctionalInterface
  public interface MergeFunction<S, T, P, R> extends Serializable {
    R apply(S state, T item, List<P> parts);
  }

  private record Owner<S>(UUID id, Cluster.Task<S> setUp) implements Serializable {
    S stateIn(TaskSlot slot) {
      return slot.stateOf(id, () -> setUp.run(slot));
    }
  }

  public WorkerPool(Cluster cluster, DoubleConsumer progress, Cluster.Task<S> setUp) {
    this.cluster = cluster;
    this.progress = progress;
    owner = new Owner<>(UUID.randomUUID(), setUp);
  }

  public int slots() {
    return cluster.slots();
  }

  /** The result for each item, in order. Neighbouring items share a task if there are many. */
  public <T, R> List<R> map(List<T> items, ItemFunction<S, T, R> function) {
    if (items.isEmpty()) {
      return List.of();
    }
    long count = Math.min(items.size(), (long) TASKS_PER_SLOT * slots());
    List<Cluster.Task<List<R>>> tasks = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      List<T> some =
          items.subList((int) (i * items.size() / count), (int) ((i + 1) * items.size() / count));
      tasks.add(forEach(owner, new ArrayList<>(some), function));
    }
    return cluster.run(tasks, progress).stream().flatMap(List::stream).toList();
  }

  /** Makes, of each item, a part for every target, and returns the result for each target. */
  public <T, U, P, R> List<R> shuffle(
      List<T> items,
      ItemFunction<S, T, List<P>> function,
      List<U> targets,
      MergeFunction<S, U, P, R> merging) {
    return cluster.shuffle(
        items.stream().map(item -> task(owner, item, function)).toList(),
        targets.stream().map(target -> merge(owner, target, merging)).toList(),
        progress);
  }

  private static <S, T, R> Cluster.Task<List<R>> forEach(
      Owner<S> owner, List<T> items, ItemFunction<S, T, R> function) {
    return slot -> {
      S state = owner.stateIn(slot);
      List<R> results = new ArrayList<>();
      for (T item : items) {
        CancellationPoint.poll();
        results.add(function.apply(state, item));
      }
      return results;
    };
  }

  private static <S, T, R> Cluster.Task<R> task(
      Owner<S> owner, T item, ItemFunction<S, T, R> function) {
    return slot -> function.apply(owner.stateIn(slot), item);
  }

  private static <S, U, P, R> Cluster.Merge<P, R> merge(
      Owner<S> owner, U target, MergeFunction<S, U, P, R> merging) {
    return (slot, parts) -> merging.apply(owner.stateIn(slot), target, parts);
  }
}

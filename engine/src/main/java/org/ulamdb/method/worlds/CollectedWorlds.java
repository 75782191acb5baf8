package org.ulamdb.method.worlds;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.ulamdb.estimate.Contrast;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.statistics.Allowance;

/**
 * The worlds of a {@link SampleCollector} as a joint sample. They are run when they are first read,
 * and again for each set of keys if they do not fit in memory.
 */
final class CollectedWorlds extends EqualWorlds {
  private final SampleCollector collector;
  private final UnseenOutcomes unseen;
  private final Map<GroupKey, GroupSamples> held = new HashMap<>();
  private final Supplier<Map<GroupKey, GroupSamples>> groups = Suppliers.memoize(this::collect);
  private List<Set<GroupKey>> passes = List.of();

  /** Takes a collector that has at most so many worlds. */
  CollectedWorlds(JointRun run, int worlds, SampleCollector collector, UnseenOutcomes unseen) {
    super(run, worlds);
    this.collector = collector;
    this.unseen = unseen;
  }

  private Map<GroupKey, GroupSamples> collect() {
    if (collector.worlds() < size()) {
      collector.extendTo(size());
    }
    if (collector.hasValues() && PassPlanner.bytesAtOnce(collector) <= run.room(size())) {
      hold(collector);
    } else {
      collector.dropValues();
      passes = PassPlanner.plan(collector, collector.groups(), run.room(size()));
    }
    return Maps.uniqueIndex(collector.groups(), GroupSamples::key);
  }

  private void hold(SampleCollector pass) {
    pass.groups().forEach(group -> held.put(group.key(), group));
  }

  @Override
  public Set<GroupKey> keys() {
    return groups.get().keySet();
  }

  @Override
  public void willRead(List<GroupKey> order) {
    if (!passes.isEmpty()) {
      List<GroupSamples> inOrder =
          order.stream().map(key -> requireNonNull(groups.get().get(key))).toList();
      passes = PassPlanner.plan(collector, inOrder, run.room(size()));
    }
  }

  @Override
  public double[] values(GroupKey key, int measure) {
    if (keys().contains(key) && !held.containsKey(key)) {
      held.clear();
      hold(collector.again(Iterables.find(passes, pass -> pass.contains(key))));
    }
    return requireNonNull(held.get(key)).byWorld(measure, size());
  }

  @Override
  public int threads() {
    return passes.isEmpty() && run.design().isIndependent() ? run.threads() : 1;
  }

  @Override
  public List<Allowance> unseen(List<Contrast> contrasts) {
    return unseen.allowances(contrasts);
  }

  @Override
  public <T> T inBatches(Supplier<T> start, BiConsumer<T, JointSample> add) {
    Optional<T> batched =
        collector.worlds() == 0 && run.design().isIndependent()
            ? WorldBatch.fold(run, size(), start, add)
            : Optional.empty();
    return batched.orElseGet(() -> super.inBatches(start, add));
  }
}

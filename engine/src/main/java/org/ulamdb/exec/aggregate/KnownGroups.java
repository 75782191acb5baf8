package org.ulamdb.exec.aggregate;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * The keys of the groups that an estimate's worlds have shown so far, for each {@link
 * EmptyGroupsOperator} of its plan. Threads share it.
 *
 * <p>A block can fill in only the groups that are known when it ends. As a rule the first block
 * meets them all. If one turns up later, the worlds must be run again, which happens at most once
 * for a range of worlds.
 */
public final class KnownGroups implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<Integer, Keys> byOperator = new ConcurrentHashMap<>();

  /** One aggregate's keys, numbered from 0. */
  static final class Keys implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<List<@Nullable Object>, Integer> numbers = new ConcurrentHashMap<>();
    private final List<List<@Nullable Object>> all = new ArrayList<>();
    private int fewestFilled = Integer.MAX_VALUE;

    /** A key's number. A new key gets the next. */
    int add(List<@Nullable Object> key) {
      Integer known = numbers.get(key);
      return known != null ? known : addNew(key);
    }

    private synchronized int addNew(List<@Nullable Object> key) {
      if (numbers.putIfAbsent(key, all.size()) == null) {
        all.add(key);
      }
      return requireNonNull(numbers.get(key));
    }

    /** The keys so far, for a block that will give each of them a row in all its worlds. */
    synchronized List<List<@Nullable Object>> takeToFill() {
      fewestFilled = Math.min(fewestFilled, all.size());
      return List.copyOf(all);
    }

    private boolean hasGaps() {
      return fewestFilled < all.size();
    }
  }

  Keys of(int operator) {
    return byOperator.computeIfAbsent(operator, unused -> new Keys());
  }

  /**
   * Whether some block has ended before a group was known. The caller must then forget all worlds
   * and run them again. Call it only between runs.
   */
  public boolean needsRerun() {
    if (byOperator.values().stream().noneMatch(Keys::hasGaps)) {
      return false;
    }
    forgetBlocks();
    return true;
  }

  /** A failure of the plan, with a word on empty groups if they may have caused it. */
  public UlamException explain(UlamException failure) {
    if (failure.kind() != UlamException.Kind.INVALID_DATA || size() == 0) {
      return failure;
    }
    return new UlamException(
        failure.kind(),
        failure.getMessage()
            + " A group with no rows counts in an estimate, with 0 for SUM and COUNT. If that is the cause, give it a value with CASE, or leave it out with HAVING COUNT(*) > 0.",
        null,
        failure);
  }

  /** The number of keys. */
  public int size() {
    return byOperator.values().stream().mapToInt(keys -> keys.numbers.size()).sum();
  }

  public KnownGroups copy() {
    KnownGroups copy = new KnownGroups();
    copy.absorb(this);
    return copy;
  }

  /** Starts a cluster's task, which knows the driver's groups and has filled none. */
  public void startFrom(KnownGroups driver) {
    absorb(driver);
    forgetBlocks();
  }

  private void forgetBlocks() {
    byOperator.values().forEach(keys -> keys.fewestFilled = Integer.MAX_VALUE);
  }

  /** Takes over what a task has met and filled. Call it only between runs. */
  public void absorb(KnownGroups other) {
    other.byOperator.forEach(
        (operator, theirs) -> {
          Keys own = of(operator);
          theirs.all.forEach(own::add);
          own.fewestFilled = Math.min(own.fewestFilled, theirs.fewestFilled);
        });
  }
}

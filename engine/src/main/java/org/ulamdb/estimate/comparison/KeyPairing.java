package org.ulamdb.estimate.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;

/**
 * Divides a query's keys into the sets that are compared among themselves: those that agree in the
 * matching columns. These are the fewest other key columns that, with the compared one, tell all
 * rows apart. So a region is matched, and a scenario's name or premium is not.
 */
public final class KeyPairing {
  private final int compared;
  private final List<Integer> matching;
  private final @Nullable Object baseline;
  private final Collection<List<GroupKey>> sets;

  /** Takes at least one key, and the place of the compared column among the key columns. */
  public KeyPairing(ColumnLayout layout, int compared, Baseline choice, Collection<GroupKey> keys) {
    this.compared = compared;
    ColumnSchema column = layout.keyFields().get(compared);
    List<@Nullable Object> values = new ArrayList<>();
    distinct(keys, List.of(compared)).forEach(key -> values.add(key.values().get(0)));
    values.sort(GroupKey.valueOrder(column.type()));
    baseline = choice.choose(column.name(), values);
    matching = findMatching(layout.keys().size(), keys);
    sets =
        keys.stream()
            .sorted(GroupKey.order(layout))
            .collect(
                Collectors.groupingBy(
                    key -> project(key, matching), LinkedHashMap::new, Collectors.toList()))
            .values();
  }

  /**
   * A column that follows from the others has as a rule more values, so those are dropped first.
   */
  private List<Integer> findMatching(int width, Collection<GroupKey> keys) {
    int[] counts = new int[width];
    Arrays.setAll(counts, column -> distinct(keys, List.of(column)).size());
    List<Integer> kept = new ArrayList<>(IntStream.range(0, width).boxed().toList());
    Comparator<Integer> fewestFirst =
        Comparator.<Integer>comparingInt(column -> counts[column])
            .thenComparingInt(column -> column);
    for (Integer column : kept.stream().sorted(fewestFirst.reversed()).toList()) {
      List<Integer> rest = kept.stream().filter(other -> !other.equals(column)).toList();
      if (column != compared && distinct(keys, rest).size() == keys.size()) {
        kept.remove(column);
      }
    }
    return kept.stream().filter(column -> column != compared).toList();
  }

  private static Set<GroupKey> distinct(Collection<GroupKey> keys, List<Integer> columns) {
    return keys.stream().map(key -> project(key, columns)).collect(Collectors.toSet());
  }

  private static GroupKey project(GroupKey key, List<Integer> columns) {
    List<@Nullable Object> values = new ArrayList<>();
    columns.forEach(column -> values.add(key.values().get(column)));
    return new GroupKey(values);
  }

  /** The matching columns, by their places among the key columns. */
  public List<Integer> matching() {
    return matching;
  }

  /** A key's values in the matching columns. */
  public GroupKey matchOf(GroupKey key) {
    return project(key, matching);
  }

  /** The compared column's value in the baseline. */
  public @Nullable Object baseline() {
    return baseline;
  }

  public Collection<List<GroupKey>> sets() {
    return sets;
  }

  Optional<GroupKey> baselineIn(List<GroupKey> set) {
    return set.stream()
        .filter(key -> Objects.equals(key.values().get(compared), baseline))
        .findFirst();
  }
}

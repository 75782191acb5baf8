package org.ulamdb.method.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names a group of a forecast, or a total of several.
 *
 * @param key with null for each column that is rolled up
 * @param grouping has a bit for each such column, the first one highest, as {@code GROUPING} does
 */
record GroupLabel(List<@Nullable Object> key, long grouping) implements Serializable {
  GroupLabel(List<@Nullable Object> key) {
    this(key, 0);
  }

  boolean isRolledUp(int column) {
    return grouping != 0 && (grouping >> (key.size() - 1 - column) & 1) == 1;
  }

  /** The label of the total that holds this group, in a grouping set. */
  GroupLabel within(Set<Integer> level) {
    List<@Nullable Object> kept = new ArrayList<>();
    long bits = 0;
    for (int column = 0; column < key.size(); column++) {
      kept.add(level.contains(column) ? key.get(column) : null);
      bits = bits << 1 | (level.contains(column) ? 0 : 1);
    }
    return new GroupLabel(kept, bits);
  }
}

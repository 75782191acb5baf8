package org.ulamdb.plan;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;

/**
 * The groups of a method's result whose data is at fault. They are named in warnings and do not
 * stop the others, unless all are at fault. Any thread may add to them.
 */
public final class GroupFailures {
  /** The most groups that get a warning of their own. */
  private static final int DESCRIBED = 5;

  /** The most groups that are named at all. */
  private static final int NAMED = 100;

  private final String product;
  private final SortedMap<String, String> reasons = new ConcurrentSkipListMap<>();

  /** Takes what a group gets, such as a "forecast". */
  public GroupFailures(String product) {
    this.product = product;
  }

  /** A group, as in {@code region = 'West'}. */
  public static String describe(List<String> columns, List<@Nullable Object> key) {
    List<String> parts = new ArrayList<>();
    for (Object value : key) {
      String text =
          value instanceof String word ? StoreSql.text(word) : Objects.toString(value, "NULL");
      parts.add(columns.get(parts.size()) + " = " + text);
    }
    return String.join(", ", parts);
  }

  /** Takes a group as {@link #describe} gives it. */
  public void add(String group, String reason) {
    reasons.put(group, reason);
  }

  public int count() {
    return reasons.size();
  }

  /** Gives the warnings, or fails if none of so many groups is left. */
  public void report(int groups, Consumer<String> warnings) {
    List<String> first =
        reasons.entrySet().stream()
            .limit(DESCRIBED)
            .map(each -> each.getKey() + ". " + each.getValue())
            .toList();
    if (count() > 0 && count() == groups) {
      throw UlamException.invalidData(
          "No group has a %s. The first is %s".formatted(product, first.get(0)));
    }
    first.forEach(reason -> warnings.accept("There is no %s for %s".formatted(product, reason)));
    if (count() > DESCRIBED) {
      warnings.accept(
          "In all, %s of the %s groups have no %s. The others are %s%s."
              .formatted(
                  count(),
                  groups,
                  product,
                  reasons.keySet().stream().limit(NAMED).skip(DESCRIBED).collect(joining("; ")),
                  count() > NAMED ? " and more" : ""));
    }
  }
}

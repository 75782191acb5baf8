package org.ulamdb.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreSql;

/**
 * Works on the groups of a method's result side by side, and shows the progress. A group whose data
 * is at fault gets a warning and does not stop the others, unless all are at fault.
 *
 * @param product what a group gets, such as a "forecast"
 * @param columns the names of the columns that tell the groups apart
 * @param keys each group's values in those
 */
public record GroupedWork(
    StatementRun run, String product, List<String> columns, List<List<@Nullable Object>> keys) {
  /** The most groups at fault that get a warning of their own. */
  private static final int NAMED_FAILURES = 5;

  /** Takes the work for a group, by its number. */
  public void forEach(IntConsumer work) {
    SortedMap<Integer, UlamException> failures = new ConcurrentSkipListMap<>();
    AtomicInteger done = new AtomicInteger();
    WorkerThreads.forEach(
        run.options.threads(),
        keys.size(),
        group -> {
          try {
            work.accept(group);
          } catch (UlamException e) {
            if (e.kind() != UlamException.Kind.INVALID_DATA || columns.isEmpty()) {
              throw e;
            }
            failures.put(group, e);
          }
          run.setProgress((double) done.incrementAndGet() / keys.size());
        });
    if (!failures.isEmpty()) {
      report(failures);
    }
  }

  private void report(SortedMap<Integer, UlamException> failures) {
    List<String> reasons =
        failures.entrySet().stream()
            .limit(NAMED_FAILURES)
            .map(each -> describe(keys.get(each.getKey())) + ". " + each.getValue().getMessage())
            .toList();
    if (failures.size() == keys.size()) {
      throw UlamException.invalidData(
          "No group has a %s. The first is %s".formatted(product, reasons.get(0)));
    }
    Consumer<String> warnings = run.options.warnings();
    reasons.forEach(reason -> warnings.accept("There is no %s for %s".formatted(product, reason)));
    if (failures.size() > reasons.size()) {
      warnings.accept(
          "In all, %s of the %s groups have no %s."
              .formatted(failures.size(), keys.size(), product));
    }
  }

  /** A group, as in {@code region = 'West'}. */
  public String describe(List<@Nullable Object> key) {
    List<String> parts = new ArrayList<>();
    for (Object value : key) {
      String text =
          value instanceof String word ? StoreSql.text(word) : Objects.toString(value, "NULL");
      parts.add(columns.get(parts.size()) + " = " + text);
    }
    return String.join(", ", parts);
  }
}

package org.ulamdb.method.forecast;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.ulamdb.method.forecast.regression.EffectEstimate;
import org.ulamdb.plan.GroupFailures;
import org.ulamdb.spi.UlamException;

/** Collects what the user should know about a forecast's groups. Any thread may add to it. */
final class GroupNotes {
  /** The most groups whose effects a plan shows. */
  private static final int DESCRIBED = 5;

  private final Forecast forecast;
  private final GroupFailures failures = new GroupFailures("forecast");
  private final SortedMap<String, SortedSet<String>> caveats = new TreeMap<>();
  private final SortedMap<String, List<EffectEstimate>> effects = new TreeMap<>();
  private int successes;

  GroupNotes(Forecast forecast) {
    this.forecast = forecast;
  }

  /** Notes that a group's series is at fault. Without groups, that is the statement's error. */
  synchronized void fail(GroupLabel label, String reason) {
    if (forecast.groupCount() == 0) {
      throw UlamException.invalidData(reason);
    }
    failures.add(forecast.describe(label), reason);
  }

  synchronized void add(GroupLabel label, List<EffectEstimate> estimates, List<String> reasons) {
    successes++;
    String group = forecast.describe(label);
    reasons.forEach(reason -> caveats.computeIfAbsent(reason, any -> new TreeSet<>()).add(group));
    if (!estimates.isEmpty()) {
      effects.put(group, estimates);
    }
  }

  /** Gives the warnings, or fails if no group is left. */
  synchronized void report(Consumer<String> warnings) {
    failures.report(failures.count() + successes, warnings);
    if (failures.count() > 0 && forecast.hasLevels()) {
      warnings.accept("The totals leave out the groups that have no forecast.");
    }
    caveats.forEach((reason, groups) -> warnings.accept(reason + concerning(groups) + "."));
  }

  private String concerning(SortedSet<String> groups) {
    if (forecast.groupCount() == 0) {
      return "";
    }
    return groups.size() == 1
        ? ". That is so for " + groups.first()
        : ". That is so for %s groups, such as %s".formatted(groups.size(), groups.first());
  }

  /** The fitted effects for EXPLAIN ANALYZE, each group's after a semicolon. */
  synchronized String effects() {
    StringBuilder text = new StringBuilder();
    effects.entrySet().stream()
        .limit(DESCRIBED)
        .forEach(
            each ->
                text.append(
                        each.getKey().isEmpty() ? "; effects" : "; effects for " + each.getKey())
                    .append(
                        each.getValue().stream()
                            .map(Object::toString)
                            .collect(joining(", ", ": ", ""))));
    if (effects.size() > DESCRIBED) {
      text.append("; effects for %s more groups".formatted(effects.size() - DESCRIBED));
    }
    return text.toString();
  }
}

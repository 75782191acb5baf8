package org.ulamdb.method.forecast;

import java.util.List;
import java.util.function.Predicate;
import org.ulamdb.plan.StatementRun;

/**
 * The series of all the groups of a forecast, from the smallest source that is good enough.
 *
 * @param source {@code exact}, or the sample and its rate
 * @param shown whether HAVING keeps a group or a total
 * @param fewestRows the least number of sampled rows that a group has for each of its periods
 */
record GroupHistories(
    String source,
    List<GroupHistory> groups,
    Predicate<GroupLabel> shown,
    double fewestRows,
    List<String> caveats) {
  /** Reads them, and passes on their caveats. */
  static GroupHistories read(StatementRun run, Forecast forecast) {
    GroupHistories histories = new HistoryReader(run, forecast).read();
    histories.caveats.forEach(run.options.warnings());
    return histories;
  }
}

package org.ulamdb.method.forecast.season;

import java.util.List;
import java.util.function.DoubleFunction;
import org.ulamdb.method.forecast.model.ModelOptions;

/**
 * The seasons that a series may have, shortest first. If there are none of either kind, any length
 * may be found in the data.
 *
 * @param given by the user, and so not to be tested
 * @param calendar those that the calendar suggests
 */
public record SeasonCandidates(List<SeasonalCycle> given, List<SeasonalCycle> calendar) {
  /** Takes the way from a length in the calendar's periods to a cycle of the series' own. */
  public static SeasonCandidates of(ModelOptions choice, DoubleFunction<SeasonalCycle> cycle) {
    return new SeasonCandidates(
        choice.seasons().stream().map(cycle::apply).toList(),
        choice.calendarSeasons().stream().map(length -> cycle.apply(length)).toList());
  }

  /** The calendar's usual season if none is given, and otherwise 1. */
  public int usual() {
    return given.isEmpty() && !calendar.isEmpty() && calendar.get(0).isWhole()
        ? calendar.get(0).periods()
        : 1;
  }
}

package org.ulamdb.method.forecast;

import java.util.function.Supplier;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.forecast.calendar.Timeline;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.FitRequest;

/**
 * The observed time series of one group of a forecast, or of a total of several.
 *
 * @param periods on the timeline
 * @param gather makes the request anew, so that only the series being fitted take memory
 */
record GroupHistory(
    GroupLabel label, Timeline timeline, TimeSpan periods, Supplier<FitRequest> gather) {
  FitRequest request() {
    return gather.get();
  }

  TimeSeries series() {
    return request().series();
  }

  int length() {
    return (int) Math.max(0, periods.length());
  }

  /** The time of a period, counted from the series' first. */
  long time(int period) {
    return timeline.time(periods.first() + period);
  }

  /** The same history, as it was some periods before its end. */
  GroupHistory without(int latest) {
    return new GroupHistory(
        label,
        timeline,
        new TimeSpan(periods.first(), periods.last() - latest),
        () -> request().before(length() - latest));
  }
}

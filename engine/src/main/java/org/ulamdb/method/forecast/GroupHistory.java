package org.ulamdb.method.forecast;

import org.jspecify.annotations.Nullable;
import org.ulamdb.method.forecast.calendar.Timeline;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.Backtest;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Forecaster;
import org.ulamdb.method.sample.HorvitzThompsonSums;

/** The observed time series of one group of a forecast. Only one thread at a time may use it. */
final class GroupHistory {
  private final PeriodTotals.Group group;
  private final Timeline timeline;
  private final ModelOptions choice;
  private @Nullable FittedModel kept;

  GroupHistory(PeriodTotals.Group group, Timeline timeline, ModelOptions choice) {
    this.group = group;
    this.timeline = timeline;
    this.choice = choice;
  }

  PeriodTotals.Group group() {
    return group;
  }

  /** The time of a period, counted from the series' first. */
  long time(int period) {
    return timeline.time(group.periods(timeline).first() + period);
  }

  /** Gathers the series anew, so that only those being fitted take memory. */
  TimeSeries series() {
    HorvitzThompsonSums sums = group.gather(timeline);
    return new TimeSeries(sums.values(), sums.variances());
  }

  RemoteFits.Subject subject() {
    return new RemoteFits.Subject(series(), choice);
  }

  double sampledRowsPerPeriod() {
    return (double) group.sampledRows() / (double) Math.max(1, group.periods(timeline).length());
  }

  FittedModel model(TimeSeries series) {
    return kept != null ? kept : Forecaster.fit(series, choice);
  }

  /** Fits the model for later calls of {@link #model} too. */
  FittedModel keepModel(TimeSeries series) {
    kept = model(series);
    return kept;
  }

  Backtest backtest(int origins, int periods, double confidence) {
    return Backtest.run(series(), choice, origins, periods, confidence);
  }
}

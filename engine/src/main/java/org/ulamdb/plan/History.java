package org.ulamdb.plan;

import org.jspecify.annotations.Nullable;
import org.ulamdb.forecast.Backtest;
import org.ulamdb.forecast.FittedModel;
import org.ulamdb.forecast.Forecaster;
import org.ulamdb.forecast.ModelChoice;
import org.ulamdb.forecast.Series;
import org.ulamdb.forecast.calendar.Timeline;
import org.ulamdb.sample.PeriodSums;

/** The observed time series of one group of a forecast. Only one thread at a time may use it. */
final class History {
  private final Observations.Group group;
  private final Timeline timeline;
  private final ModelChoice choice;
  private final Runnable checkCancelled;
  private @Nullable FittedModel kept;

  History(
      Observations.Group group, Timeline timeline, ModelChoice choice, Runnable checkCancelled) {
    this.group = group;
    this.timeline = timeline;
    this.choice = choice;
    this.checkCancelled = checkCancelled;
  }

  Observations.Group group() {
    return group;
  }

  /** The time of a period, counted from the series' first. */
  long time(int period) {
    return timeline.time(group.periods(timeline).first() + period);
  }

  /** Gathers the series anew, so that only those being fitted take memory. */
  Series series() {
    PeriodSums sums = group.gather(timeline);
    return new Series(sums.values(), sums.variances());
  }

  RemoteFits.Subject subject() {
    return new RemoteFits.Subject(series(), choice);
  }

  double sampledRowsPerPeriod() {
    return (double) group.sampledRows() / (double) Math.max(1, group.periods(timeline).length());
  }

  FittedModel model(Series series) {
    return kept != null ? kept : Forecaster.fit(series, choice, checkCancelled);
  }

  /** Fits the model for later calls of {@link #model} too. */
  FittedModel keepModel(Series series) {
    kept = model(series);
    return kept;
  }

  Backtest backtest(int origins, int periods, double confidence) {
    return Backtest.run(series(), choice, origins, periods, confidence, checkCancelled);
  }
}

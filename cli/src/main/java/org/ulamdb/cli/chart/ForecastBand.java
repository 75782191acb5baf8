package org.ulamdb.cli.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ulamdb.cli.format.NumberRounding;

/**
 * The figure of one group's forecast with its prediction interval, after whatever the result has of
 * its history.
 */
record ForecastBand(String title, List<Period> periods) implements Figure {

  /** A period's figures, each NaN where the result has none. */
  record Period(String time, double actual, double forecast, double low, double high) {
    boolean isAhead() {
      return Double.isFinite(forecast) && Double.isFinite(high - low);
    }
  }

  /** The least and the greatest value to draw. */
  DoubleSummaryStatistics range() {
    return periods.stream()
        .flatMapToDouble(each -> DoubleStream.of(each.actual, each.forecast, each.low, each.high))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** This band with no more than so many periods before the first that is forecast. */
  ForecastBand withHistory(int most) {
    int past = (int) periods.stream().takeWhile(period -> !period.isAhead()).count();
    return new ForecastBand(title, periods.subList(Math.max(0, past - most), periods.size()));
  }

  int periodsAhead() {
    return (int) periods.stream().filter(Period::isAhead).count();
  }

  @Override
  public boolean isEmpty() {
    return range().getCount() == 0;
  }

  @Override
  public String description() {
    return "%s; forecast of %s up to %s"
        .formatted(
            title,
            NumberRounding.count(periodsAhead(), "period"),
            periods.get(periods.size() - 1).time);
  }
}

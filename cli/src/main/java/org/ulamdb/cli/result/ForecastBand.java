package org.ulamdb.cli.result;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ulamdb.cli.format.TerminalText;
import org.ulamdb.cli.format.ValueText;

/**
 * One group's forecast with its prediction interval, after whatever the result has of its history.
 */
public record ForecastBand(String subject, String model, List<Period> periods) {

  /** A period's figures, each NaN where the result has none. */
  public record Period(Object time, double actual, double forecast, double low, double high) {
    public String label() {
      return TerminalText.visible(ValueText.text(time));
    }

    public boolean isAhead() {
      return Double.isFinite(forecast) && Double.isFinite(high - low);
    }
  }

  public String title() {
    return subject.isEmpty() ? model : subject + ", " + model;
  }

  /** The least and the greatest value to draw. */
  public DoubleSummaryStatistics range() {
    return periods.stream()
        .flatMapToDouble(each -> DoubleStream.of(each.actual, each.forecast, each.low, each.high))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** This band with no more than so many periods before the first that is forecast. */
  public ForecastBand withHistory(int most) {
    int past = (int) periods.stream().takeWhile(period -> !period.isAhead()).count();
    return new ForecastBand(
        subject, model, periods.subList(Math.max(0, past - most), periods.size()));
  }

  public int periodsAhead() {
    return (int) periods.stream().filter(Period::isAhead).count();
  }
}

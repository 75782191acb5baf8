package org.ulamdb.method.forecast.calendar;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.OptionalDouble;

/** The dates of one series' periods, which are counted from its first and go on past its last. */
public final class SeriesCalendar implements Serializable {
  /** The days of a year on which 29 February shares the place of the day before. */
  public static final int DAYS_OF_YEAR = 365;

  private static final long serialVersionUID = 1;

  private final TimeNotation notation;
  private final PeriodGrid grid;
  private final long first;

  SeriesCalendar(TimeNotation notation, PeriodGrid grid, long first) {
    this.notation = notation;
    this.grid = grid;
    this.first = first;
  }

  /** The periods 0, 1, 2 and so on, without dates. */
  public static SeriesCalendar plain() {
    return new SeriesCalendar(TimeNotation.INTEGER, new PeriodGrid.Even(0, 1), 0);
  }

  public boolean hasDates() {
    return notation != TimeNotation.INTEGER;
  }

  /** The mean length of a period. */
  public double days() {
    return grid.meanLength() / TimeNotation.DAY;
  }

  public LocalDate firstDay(int period) {
    return TimeNotation.date(start(period));
  }

  public LocalDate lastDay(int period) {
    return days() <= 1 ? firstDay(period) : TimeNotation.date(start(period + 1)).minusDays(1);
  }

  /**
   * The periods in a year, if that is no whole number and a season of this length stands for it.
   */
  public OptionalDouble yearFor(double season) {
    double year = PeriodGrid.YEAR / grid.meanLength();
    return hasDates() && grid instanceof PeriodGrid.Even && Math.abs(season / year - 1) < 0.004
        ? OptionalDouble.of(year)
        : OptionalDouble.empty();
  }

  /** The place of a period's first day among the {@link #DAYS_OF_YEAR}, from 0. */
  public int dayOfYear(int period) {
    LocalDate day = firstDay(period);
    return day.getDayOfYear() - (day.isLeapYear() && day.getDayOfYear() > 59 ? 2 : 1);
  }

  /** A period as a message shows it. */
  public String text(int period) {
    return notation.text(start(period));
  }

  private long start(int period) {
    return Timeline.inRange(() -> grid.start(first + period));
  }
}

package org.ulamdb.method.forecast.calendar;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Divides the time axis of a {@link TimeNotation} into numbered periods, of a fixed length or of
 * parts of the calendar.
 */
sealed interface PeriodGrid extends Serializable {
  double YEAR = 365.25 * TimeNotation.DAY;

  /** The period that holds a moment. */
  long period(long moment);

  long start(long period);

  /** The mean length of a period, in moments. */
  double meanLength();

  /** The numbers of periods after which the calendar repeats, the usual one first, or just 1. */
  List<Integer> seasons();

  /** Periods of one length. */
  record Even(long origin, long length) implements PeriodGrid {
    private static final long WEEK = 7 * TimeNotation.DAY;

    /** The most periods in a season. A week of minutes would need years of history. */
    private static final long LONGEST_SEASON = 1440;

    @Override
    public long period(long moment) {
      return Math.floorDiv(Math.subtractExact(moment, origin), length);
    }

    @Override
    public long start(long period) {
      return Math.addExact(origin, Math.multiplyExact(period, length));
    }

    @Override
    public double meanLength() {
      return (double) length;
    }

    @Override
    public List<Integer> seasons() {
      if (length == TimeNotation.DAY) {
        return List.of(7, 365);
      }
      List<Integer> seasons =
          LongStream.of(TimeNotation.DAY, WEEK, 52 * WEEK, TimeNotation.HOUR, TimeNotation.MINUTE)
              .filter(cycle -> cycle > length && cycle % length == 0)
              .filter(cycle -> cycle / length <= LONGEST_SEASON)
              .mapToObj(cycle -> (int) (cycle / length))
              .limit(2)
              .toList();
      return seasons.isEmpty() ? List.of(1) : seasons;
    }
  }

  /**
   * Periods of whole months.
   *
   * @param origin the month of period 0, as {@link #month} counts
   * @param day of the month on which a period starts, or the last day of a shorter month
   */
  record Monthly(long origin, long months, int day, long timeOfDay) implements PeriodGrid {
    static long month(long moment) {
      return TimeNotation.date(moment).getLong(ChronoField.PROLEPTIC_MONTH);
    }

    @Override
    public long period(long moment) {
      long period = Math.floorDiv(month(moment) - origin, months);
      return start(period) > moment ? period - 1 : period;
    }

    @Override
    public long start(long period) {
      YearMonth month = YearMonth.of(0, 1).plusMonths(origin + period * months);
      LocalDate date = month.atDay(Math.min(day, month.lengthOfMonth()));
      return TimeNotation.DATE.moment(date.toEpochDay()) + timeOfDay;
    }

    @Override
    public List<Integer> seasons() {
      return List.of(12 % months == 0 ? (int) (12 / months) : 1);
    }

    @Override
    public double meanLength() {
      return YEAR / 12 * (double) months;
    }
  }

  /** Two periods in each month, which start on two of its days. */
  record TwiceMonthly(Monthly early, Monthly late) implements PeriodGrid {
    TwiceMonthly(int earlyDay, int lateDay, long timeOfDay) {
      this(new Monthly(0, 1, earlyDay, timeOfDay), new Monthly(0, 1, lateDay, timeOfDay));
    }

    @Override
    public long period(long moment) {
      return early.period(moment) + late.period(moment) + 1;
    }

    @Override
    public long start(long period) {
      return (period % 2 == 0 ? early : late).start(period / 2);
    }

    @Override
    public List<Integer> seasons() {
      return List.of(24);
    }

    @Override
    public double meanLength() {
      return YEAR / 24;
    }
  }

  /** Equal parts of 52 ISO weeks. A 53rd week belongs to its year's last part. */
  record YearParts(int parts) implements PeriodGrid {
    @Override
    public long period(long moment) {
      LocalDate date = TimeNotation.date(moment);
      int part = (date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) - 1) / (52 / parts);
      return (long) parts * date.get(IsoFields.WEEK_BASED_YEAR) + Math.min(part, parts - 1);
    }

    @Override
    public long start(long period) {
      return TimeNotation.monday(period / parts, period % parts * (52 / parts) + 1);
    }

    @Override
    public List<Integer> seasons() {
      return List.of(parts);
    }

    @Override
    public double meanLength() {
      return YEAR / parts;
    }
  }
}

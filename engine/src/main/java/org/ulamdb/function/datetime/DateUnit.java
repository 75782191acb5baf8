package org.ulamdb.function.datetime;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Locale;
import org.ulamdb.function.EpochTime;

/** The steps by which dates and times are truncated, counted and moved. */
public enum DateUnit {
  YEAR(12, 0),
  QUARTER(3, 0),
  MONTH(1, 0),
  WEEK(0, 7 * EpochTime.MICROS_PER_DAY),
  DAY(0, EpochTime.MICROS_PER_DAY),
  HOUR(0, EpochTime.MICROS_PER_HOUR),
  MINUTE(0, EpochTime.MICROS_PER_MINUTE),
  SECOND(0, EpochTime.MICROS_PER_SECOND),
  MILLISECOND(0, EpochTime.MICROS_PER_MILLISECOND),
  MICROSECOND(0, 1);

  private final int months;
  private final long micros;

  DateUnit(int months, long micros) {
    this.months = months;
    this.micros = micros;
  }

  /** Whether it is shorter than a day. */
  boolean isOfClock() {
    return compareTo(DAY) > 0;
  }

  /** Its length, or 0 if that varies. */
  public long micros() {
    return micros;
  }

  /** Its months, or 0 if it is shorter than one. */
  public int months() {
    return months;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The timestamp at which the unit that holds a moment starts. Weeks start on Monday. */
  long truncate(LocalDate date, long time) {
    LocalDate start = date;
    if (months > 0) {
      start = date.withDayOfMonth(1).minusMonths((date.getMonthValue() - 1) % months);
    } else if (this == WEEK) {
      start = date.with(DayOfWeek.MONDAY);
    }
    return EpochTime.timestamp(start.toEpochDay(), isOfClock() ? time - time % micros : 0);
  }

  /** For a day or longer: the boundaries crossed, but whole weeks of seven days. */
  long between(LocalDate start, LocalDate end) {
    return months > 0
        ? index(end) - index(start)
        : (end.toEpochDay() - start.toEpochDay()) / (micros / EpochTime.MICROS_PER_DAY);
  }

  /** For less than a day: the boundaries crossed. */
  long between(long start, long end) {
    return Math.subtractExact(Math.floorDiv(end, micros), Math.floorDiv(start, micros));
  }

  private long index(LocalDate date) {
    return this == YEAR
        ? date.getYear()
        : (12L * date.getYear() + date.getMonthValue() - 1) / months;
  }

  /** A day that the new month lacks becomes its last. */
  long add(long timestamp, long count) {
    if (isOfClock()) {
      long moved = Math.addExact(timestamp, Math.multiplyExact(count, micros));
      return EpochTime.timestamp(EpochTime.day(moved), EpochTime.timeOfDay(moved));
    }
    LocalDate date = LocalDate.ofEpochDay(EpochTime.day(timestamp));
    LocalDate moved =
        date.plusMonths(count * months).plusDays(count * (micros / EpochTime.MICROS_PER_DAY));
    return EpochTime.timestamp(moved.toEpochDay(), EpochTime.timeOfDay(timestamp));
  }

  /** Goes round the clock. */
  long addToTime(long time, long count) {
    return EpochTime.timeOfDay(time + EpochTime.timeOfDay(Math.multiplyExact(count, micros)));
  }
}

package org.ulamdb.jdbc;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Converts between our dates and times, which have no zone, and those of {@code java.sql}, which
 * are instants. Both show the same figures on a calendar: the one given, or else the JVM's.
 */
// These classes are what JDBC takes and gives.
@SuppressWarnings({"JavaUtilDate", "JavaLocalDateTimeGetNano", "JavaLocalTimeGetNano"})
final class JdbcDateTimes {
  private static final int NANOS_PER_MILLI = 1_000_000;

  private JdbcDateTimes() {}

  private static Calendar blank(@Nullable Calendar zone) {
    Calendar calendar =
        new GregorianCalendar(zone == null ? TimeZone.getDefault() : zone.getTimeZone());
    calendar.clear();
    return calendar;
  }

  /**
   * A value of {@code java.sql} or {@code java.util} as one of {@code java.time}; others as they
   * are.
   */
  static @Nullable Object local(@Nullable Object value, @Nullable Calendar zone) {
    if (!(value instanceof java.util.Date instant)) {
      return value;
    }
    Calendar calendar = blank(zone);
    calendar.setTime(instant);
    LocalTime time =
        LocalTime.of(
            calendar.get(Calendar.HOUR_OF_DAY),
            calendar.get(Calendar.MINUTE),
            calendar.get(Calendar.SECOND),
            value instanceof Timestamp exact
                ? exact.getNanos()
                : calendar.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
    if (value instanceof Time) {
      return value instanceof FineTime fine ? time.plusNanos(fine.nanosOfMilli) : time;
    }
    int year = calendar.get(Calendar.YEAR);
    LocalDate date =
        LocalDate.of(
                calendar.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
                calendar.get(Calendar.MONTH) + 1,
                1)
            .plusDays(calendar.get(Calendar.DAY_OF_MONTH) - 1L);
    return value instanceof Date ? date : date.atTime(time);
  }

  static Calendar calendar(LocalDateTime local) {
    Calendar calendar = blank(null);
    calendar.setTime(timestamp(local, null));
    return calendar;
  }

  static Date date(LocalDate date, @Nullable Calendar zone) {
    return new Date(timestamp(date.atStartOfDay(), zone).getTime());
  }

  static Time time(LocalTime time, @Nullable Calendar zone) {
    long millis = timestamp(time.atDate(LocalDate.EPOCH), zone).getTime();
    int rest = time.getNano() % NANOS_PER_MILLI;
    return rest == 0 ? new Time(millis) : new FineTime(millis, rest);
  }

  /** A Time that keeps its microseconds, so that a tool which copies values loses none. */
  private static final class FineTime extends Time {
    private static final long serialVersionUID = 1;

    private final int nanosOfMilli;

    FineTime(long millis, int nanosOfMilli) {
      super(millis);
      this.nanosOfMilli = nanosOfMilli;
    }
  }

  static Timestamp timestamp(LocalDateTime local, @Nullable Calendar zone) {
    Calendar calendar = blank(zone);
    calendar.set(
        local.getYear(),
        local.getMonthValue() - 1,
        local.getDayOfMonth(),
        local.getHour(),
        local.getMinute(),
        local.getSecond());
    Timestamp timestamp = new Timestamp(calendar.getTimeInMillis());
    timestamp.setNanos(local.getNano());
    return timestamp;
  }
}

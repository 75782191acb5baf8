package org.ulamdb.method.forecast.calendar;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.DataType;

/**
 * How a time column encodes its times: as dates, timestamps, plain integers or digits such as
 * 20240131. Each stands for a moment: microseconds since 1970 or, for a plain integer, the number
 * itself.
 */
public enum TimeNotation {
  INTEGER,
  DATE,
  TIMESTAMP,
  YYYYMMDD,
  YYYYMM;

  static final long SECOND = 1_000_000;
  static final long MINUTE = 60 * SECOND;
  static final long HOUR = 60 * MINUTE;
  static final long DAY = 24 * HOUR;

  /** The notation of a column's times, as vectors hold them, in ascending order. */
  public static TimeNotation of(DataType type, long... times) {
    if (!type.isInteger()) {
      return type.equals(DataType.DATE) ? DATE : TIMESTAMP;
    }
    if (times.length == 0) {
      return INTEGER;
    }
    if (Arrays.stream(times).allMatch(TimeNotation::isDate)) {
      return YYYYMMDD;
    }
    // Within one year, 202301 to 202312 might as well be a counter.
    boolean severalYears = times[0] / 100 != times[times.length - 1] / 100;
    return severalYears && Arrays.stream(times).allMatch(TimeNotation::isMonth) ? YYYYMM : INTEGER;
  }

  private static boolean isDate(long digits) {
    long month = digits / 100 % 100;
    return digits >= 1000_00_00
        && digits <= 9999_12_31
        && month >= 1
        && month <= 12
        && YearMonth.of((int) (digits / 10_000), (int) month).isValidDay((int) (digits % 100));
  }

  private static boolean isMonth(long digits) {
    return digits >= 1800_00 && digits < 2200_00 && isDate(100 * digits + 1);
  }

  /** The moment at which a time starts. */
  public long moment(long time) {
    return switch (this) {
      case INTEGER, TIMESTAMP -> time;
      case DATE -> Math.multiplyExact(time, DAY);
      case YYYYMMDD ->
          DAY
              * LocalDate.of((int) (time / 10_000), (int) (time / 100 % 100), (int) (time % 100))
                  .toEpochDay();
      case YYYYMM -> YYYYMMDD.moment(100 * time + 1);
    };
  }

  /** The time that holds a moment. */
  public long time(long moment) {
    return switch (this) {
      case INTEGER, TIMESTAMP -> moment;
      case DATE -> Math.floorDiv(moment, DAY);
      case YYYYMMDD -> {
        LocalDate date = date(moment);
        yield 10_000L * date.getYear() + 100L * date.getMonthValue() + date.getDayOfMonth();
      }
      case YYYYMM -> YYYYMMDD.time(moment) / 100;
    };
  }

  /** A moment as a message shows it. */
  String text(long moment) {
    return switch (this) {
      case DATE -> date(moment).toString();
      case TIMESTAMP -> BoxedValues.timestamp(moment).toString().replace('T', ' ');
      default -> Long.toString(time(moment));
    };
  }

  static LocalDate date(long moment) {
    return LocalDate.ofEpochDay(Math.floorDiv(moment, DAY));
  }
}

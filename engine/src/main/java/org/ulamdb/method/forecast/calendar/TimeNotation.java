package org.ulamdb.method.forecast.calendar;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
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
  YYYYMM,
  /** An ISO year and week. */
  YYYYWW,
  YYYYQ,
  /** A year of 13 periods, each of four ISO weeks. */
  YYYYPP;

  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2199;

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
    if (Arrays.stream(times).allMatch(YYYYQ::isCode)) {
      return YYYYQ;
    }
    // Within one year, 202301 to 202312 might as well be a counter.
    if (times[0] / 100 == times[times.length - 1] / 100 && times[times.length - 1] % 100 <= 13) {
      return INTEGER;
    }
    return Stream.of(YYYYMM, YYYYPP, YYYYWW)
        .filter(notation -> Arrays.stream(times).allMatch(notation::isCode))
        .findFirst()
        .orElse(INTEGER);
  }

  /** The notations that an integer column can have. */
  public static List<TimeNotation> ofIntegers() {
    return List.of(YYYYMMDD, YYYYMM, YYYYWW, YYYYQ, YYYYPP, INTEGER);
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether an integer stands for a time in this notation. */
  public boolean isValid(long time) {
    try {
      return time(moment(time)) == time;
    } catch (DateTimeException | ArithmeticException e) {
      return false;
    }
  }

  private boolean isCode(long time) {
    return hasLikelyYear(time) && isValid(time);
  }

  boolean hasLikelyYear(long code) {
    long year = code / (this == YYYYQ ? 10 : 100);
    return year >= FIRST_YEAR && year <= LAST_YEAR;
  }

  /** Whether an integer is a date as yyyymmdd, and in a year that data is likely to have. */
  public static boolean isLikelyDate(long digits) {
    return isDate(digits) && YYYYMM.hasLikelyYear(digits / 100);
  }

  private static boolean isDate(long digits) {
    long month = digits / 100 % 100;
    return digits >= 1000_00_00
        && digits <= 9999_12_31
        && month >= 1
        && month <= 12
        && YearMonth.of((int) (digits / 10_000), (int) month).isValidDay((int) (digits % 100));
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
      case YYYYWW -> monday(time / 100, time % 100);
      case YYYYQ -> YYYYMM.moment(time / 10 * 100 + 3 * (time % 10) - 2);
      case YYYYPP -> monday(time / 100, 4 * (time % 100) - 3);
    };
  }

  /** The start of an ISO week. */
  static long monday(long year, long week) {
    LocalDate inFirstWeek = LocalDate.of(Math.toIntExact(year), 1, 4);
    inFirstWeek
        .range(IsoFields.WEEK_OF_WEEK_BASED_YEAR)
        .checkValidValue(week, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
    return DAY * inFirstWeek.with(DayOfWeek.MONDAY).plusWeeks(week - 1).toEpochDay();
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
      case YYYYWW ->
          100L * date(moment).get(IsoFields.WEEK_BASED_YEAR)
              + date(moment).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case YYYYQ -> 10L * date(moment).getYear() + date(moment).get(IsoFields.QUARTER_OF_YEAR);
      case YYYYPP -> {
        long week = YYYYWW.time(moment);
        yield week / 100 * 100 + Math.min(13, (week % 100 + 3) / 4);
      }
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

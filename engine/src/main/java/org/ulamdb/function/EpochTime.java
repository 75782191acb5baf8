package org.ulamdb.function;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.function.ToLongFunction;
import org.ulamdb.spi.UlamException;

/**
 * Units and range checks for dates, held as days since 1970, and timestamps, held as microseconds.
 */
public final class EpochTime {
  public static final long SECONDS_PER_DAY = 86_400;
  public static final long MICROS_PER_MILLISECOND = 1_000;
  public static final long MICROS_PER_SECOND = 1_000_000;
  public static final long MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
  public static final long MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;
  public static final long MICROS_PER_DAY = 24 * MICROS_PER_HOUR;

  private EpochTime() {}

  /** The store keeps days in 32 bits, and the extremes for its infinities. */
  public static boolean isDate(long days) {
    return days > -Integer.MAX_VALUE && days < Integer.MAX_VALUE;
  }

  /** Whether a time on a day, at most a few days long, is in the range of TIMESTAMP. */
  static boolean isTimestamp(long days, long time) {
    return Math.abs(days) <= Long.MAX_VALUE / MICROS_PER_DAY
        && (days <= 0 || time < Long.MAX_VALUE - days * MICROS_PER_DAY);
  }

  public static long days(LocalDate date) {
    if (!isDate(date.toEpochDay())) {
      throw new DateTimeException("Out of the range of DATE.");
    }
    return date.toEpochDay();
  }

  public static long timestamp(long days, long time) {
    if (!isTimestamp(days, time)) {
      throw new DateTimeException("Out of the range of TIMESTAMP.");
    }
    return days * MICROS_PER_DAY + time;
  }

  public static long day(long timestamp) {
    return Math.floorDiv(timestamp, MICROS_PER_DAY);
  }

  public static long timeOfDay(long timestamp) {
    return Math.floorMod(timestamp, MICROS_PER_DAY);
  }

  public static UlamException outOfRange(String expression) {
    return UlamException.invalidData(
        "The result of %s is not a valid date or time, or is out of range.".formatted(expression));
  }

  /** The kernel of a function that may throw as {@code java.time} and exact arithmetic do. */
  public static ScalarKernel kernel(String name, ToLongFunction<ArgumentRow> function) {
    return RowKernel.ofLong(
        row -> {
          try {
            return function.applyAsLong(row);
          } catch (DateTimeException | ArithmeticException invalid) {
            throw outOfRange(name + row);
          }
        });
  }
}

package org.ulamdb.function;

import org.ulamdb.spi.UlamException;

/** Dates as days and timestamps as microseconds, within the store's range. */
final class Dates {
  static final long MICROS_PER_SECOND = 1_000_000;
  static final long MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
  static final long MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;
  static final long MICROS_PER_DAY = 24 * MICROS_PER_HOUR;

  private Dates() {}

  /** The store keeps days in 32 bits, and the extremes for its infinities. */
  static boolean isDate(long days) {
    return days > -Integer.MAX_VALUE && days < Integer.MAX_VALUE;
  }

  /** Whether a time on a day, at most a few days long, is in the range of TIMESTAMP. */
  static boolean isTimestamp(long days, long time) {
    return Math.abs(days) <= Long.MAX_VALUE / MICROS_PER_DAY
        && (days <= 0 || time < Long.MAX_VALUE - days * MICROS_PER_DAY);
  }

  static long day(long timestamp) {
    return Math.floorDiv(timestamp, MICROS_PER_DAY);
  }

  static long timeOfDay(long timestamp) {
    return Math.floorMod(timestamp, MICROS_PER_DAY);
  }

  static UlamException outOfRange(String expression) {
    return UlamException.invalidData(
        "The result of %s is out of the range of dates.".formatted(expression));
  }
}

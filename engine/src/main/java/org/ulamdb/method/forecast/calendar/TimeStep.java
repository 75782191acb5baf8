package org.ulamdb.method.forecast.calendar;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.spi.UlamException;

/** The length of a period, as the option STEP gives it: a count and a calendar unit. */
public record TimeStep(long count, Unit unit) {
  /** The most units in a step. */
  public static final long MAX_COUNT = 999_999;

  private static final Pattern TEXT = Pattern.compile("(?:([1-9]\\d{0,5}) +)?([a-z]+?)s?");
  private static final long FIRST_MONDAY = 4 * TimeNotation.DAY;

  /** A unit has a length in months or else in moments. */
  public enum Unit {
    /** What a bare number counts: days, unless the times are plain integers. */
    NUMBER(0, TimeNotation.DAY),
    SECOND(0, TimeNotation.SECOND),
    MINUTE(0, TimeNotation.MINUTE),
    HOUR(0, TimeNotation.HOUR),
    DAY(0, TimeNotation.DAY),
    WEEK(0, 7 * TimeNotation.DAY),
    MONTH(1, 0),
    QUARTER(3, 0),
    YEAR(12, 0);

    private final int months;
    private final long length;

    Unit(int months, long length) {
      this.months = months;
      this.length = length;
    }

    long length() {
      return length;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Reads a unit with or without a count, as in {@code week} or {@code 15 minutes}. */
  public static Optional<TimeStep> parse(String text) {
    Matcher parts = TEXT.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    long count = parts.group(1) == null ? 1 : Long.parseLong(parts.group(1));
    return Arrays.stream(Unit.values())
        .filter(unit -> unit != Unit.NUMBER && unit.word().equals(parts.group(2)))
        .findFirst()
        .map(unit -> new TimeStep(count, unit));
  }

  /** The unit to which timestamps can be cut, and still show how much of a period has passed. */
  public Unit resolution() {
    return switch (unit) {
      case SECOND, MINUTE -> Unit.SECOND;
      case HOUR -> Unit.MINUTE;
      case NUMBER, DAY -> Unit.HOUR;
      case WEEK, MONTH, QUARTER, YEAR -> Unit.DAY;
    };
  }

  /** The first and the last time of the periods from that of one time to that of another. */
  public TimeSpan widen(TimeNotation notation, TimeSpan span) {
    long first = notation.moment(span.first());
    PeriodGrid grid = grid(notation, first);
    long end = grid.start(grid.period(notation.moment(span.last())) + 1);
    return new TimeSpan(notation.time(grid.start(grid.period(first))), notation.time(end - 1));
  }

  /**
   * Weeks start on Monday. Steps of several days, or of a bare number, start at the first moment.
   */
  PeriodGrid grid(TimeNotation notation, long first) {
    if (notation == TimeNotation.INTEGER) {
      require(
          unit == Unit.NUMBER, "integers that are not all dates as yyyymmdd. Give STEP a number");
      return new PeriodGrid.Even(first, count);
    }
    require(
        switch (notation) {
          case YYYYWW -> unit == Unit.WEEK;
          case YYYYQ -> unit == Unit.QUARTER || unit == Unit.YEAR;
          default -> notation != TimeNotation.YYYYPP;
        },
        "periods as %s. Leave out STEP, or give TIME_FORMAT = 'integer'"
            .formatted(notation.word()));
    if (unit.months > 0) {
      return new PeriodGrid.Monthly(0, count * unit.months, 1, 0);
    }
    require(notation != TimeNotation.YYYYMM, "months. Use 'month' or a longer step");
    require(
        notation == TimeNotation.TIMESTAMP || unit.length >= TimeNotation.DAY,
        "dates. Use 'day' or a longer step");
    PeriodGrid units = new PeriodGrid.Even(FIRST_MONDAY, unit.length);
    long origin = unit.length < TimeNotation.DAY ? 0 : units.start(units.period(first));
    return new PeriodGrid.Even(origin, count * unit.length);
  }

  private void require(boolean suits, String times) {
    if (!suits) {
      throw UlamException.invalidData(
          "STEP = %s does not suit the times, which are %s.".formatted(this, times));
    }
  }

  @Override
  public String toString() {
    if (unit == Unit.NUMBER) {
      return Long.toString(count);
    }
    return "'" + (count == 1 ? unit.word() : count + " " + unit.word() + "s") + "'";
  }
}

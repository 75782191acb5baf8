package org.ulamdb.method.forecast.calendar;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;

/**
 * The time axis that all the series of one forecast share, which maps times to numbered periods and
 * back. Times are given as vectors hold them.
 */
public final class Timeline {
  /** The most periods in one series. */
  public static final int MAX_PERIODS = 1_000_000;

  /** An inferred step brings a warning if fewer of its periods have rows. */
  private static final double LEAST_FILL = 0.05;

  private final TimeNotation notation;
  private final PeriodGrid grid;

  /** Where rows are gathered, the finer periods on which their times lie. */
  private final @Nullable PeriodGrid cells;

  private final TimeSpan span;
  private final List<String> caveats = new ArrayList<>();

  /**
   * Finds the periods.
   *
   * @param times of the rows, distinct and in ascending order; none only if there are bounds
   */
  public static Timeline of(DataType type, long[] times, TimeOptions options) {
    return inRange(() -> new Timeline(type, times, options));
  }

  private Timeline(DataType type, long[] times, TimeOptions options) {
    TimeSpan bounds = options.bounds();
    long[] known = times.length > 0 ? times : new long[] {requireNonNull(bounds).first()};
    notation = notation(type, known, options.format());
    long[] moments = Arrays.stream(known).map(notation::moment).toArray();
    TimeSpan limits = bounds == null ? null : moments(bounds);
    TimeStep step = options.step();
    if (step == null && notation == TimeNotation.TIMESTAMP) {
      step = TimeStepInference.forEvents(moments).orElse(null);
      if (step != null) {
        caveats.add(
            "The times keep to no step, so STEP = "
                + step
                + " was used. Give STEP to choose another.");
      }
    }
    if (step == null) {
      grid = TimeStepInference.grid(notation, moments);
      cells = null;
      warnIfSparse(moments);
    } else {
      grid = step.grid(notation, limits == null ? moments[0] : limits.first());
      cells = cells(moments, step);
    }
    span = span(known, limits);
  }

  private static TimeNotation notation(DataType type, long[] times, @Nullable TimeNotation given) {
    TimeNotation notation = given != null ? given : TimeNotation.of(type, times);
    boolean likeWeeks =
        given == null
            && notation == TimeNotation.INTEGER
            && times[0] / 100 != times[times.length - 1] / 100
            && Arrays.stream(times)
                .allMatch(time -> TimeNotation.YYYYWW.hasLikelyYear(time) && time % 100 <= 53);
    TimeNotation checked = likeWeeks ? TimeNotation.YYYYWW : notation;
    OptionalLong invalid = Arrays.stream(times).filter(time -> !checked.isValid(time)).findFirst();
    if (type.isInteger() && invalid.isPresent()) {
      throw UlamException.invalidData(
          "The time %s is not valid as %s%s. Correct it, or give TIME_FORMAT = 'integer' for plain numbers."
              .formatted(
                  invalid.getAsLong(),
                  checked.word(),
                  checked == TimeNotation.YYYYWW ? ", an ISO year and week" : ""));
    }
    return notation;
  }

  private PeriodGrid cells(long[] moments, TimeStep step) {
    long unit = notation == TimeNotation.TIMESTAMP ? step.resolution().length() : 1;
    return TimeStepInference.grid(
        notation,
        Arrays.stream(moments).map(each -> each - Math.floorMod(each, unit)).distinct().toArray());
  }

  /** A sum over half a week would look like a fall, so only whole periods count. */
  private TimeSpan span(long[] times, @Nullable TimeSpan limits) {
    TimeSpan whole = wholePeriods(times);
    long latest = period(times[times.length - 1]);
    long first = whole.first();
    long last = whole.last();
    if (limits != null) {
      last = grid.period(limits.last()) > latest ? grid.period(limits.last()) : last;
    }
    if (last < latest) {
      caveats.add(
          "The rows end within the period from %s, so it is not fitted. It is the first to be forecast, as a whole."
              .formatted(notation.text(grid.start(latest))));
    }
    return new TimeSpan(first, last);
  }

  /** The periods that some of the rows' times cover in full. They are in ascending order. */
  public TimeSpan wholePeriods(long[] times) {
    if (cells == null || times.length < 2) {
      return new TimeSpan(period(times[0]), period(times[times.length - 1]));
    }
    long[] moments = Arrays.stream(times).map(notation::moment).toArray();
    return inRange(() -> PeriodCoverage.of(grid, cells, hasDates(), moments));
  }

  private TimeSpan moments(TimeSpan bounds) {
    try {
      return new TimeSpan(notation.moment(bounds.first()), notation.moment(bounds.last()));
    } catch (DateTimeException e) {
      throw UlamException.invalidData(
          "The times are dates as %s, so the first and the last must be such dates too."
              .formatted(notation.word()));
    }
  }

  private void warnIfSparse(long[] moments) {
    long periods = grid.period(moments[moments.length - 1]) - grid.period(moments[0]) + 1;
    if (moments.length < LEAST_FILL * (double) periods) {
      caveats.add(
          String.format(
              Locale.ROOT,
              "Only %,d of the %,d periods have rows. STEP gathers rows into longer periods.",
              moments.length,
              periods));
    }
  }

  /** From the first period that the rows cover in full to the last such, or to the last bound. */
  public TimeSpan span() {
    return span;
  }

  /** False for plain integers. */
  public boolean hasDates() {
    return notation != TimeNotation.INTEGER;
  }

  /** The calendar of a series that starts at a period. */
  public SeriesCalendar from(long period) {
    return new SeriesCalendar(notation, grid, period);
  }

  /**
   * The periods that a time of another relation is about. A date is about all periods of its day.
   *
   * @param type that of the rows' times, or DATE or TIMESTAMP
   */
  public TimeSpan periodsOf(DataType type, long time) {
    TimeNotation written = type.isInteger() ? notation : TimeNotation.of(type);
    if (!written.isValid(time) || (written != notation && !hasDates())) {
      throw UlamException.invalidData(
          "The time %s is not written like the series' times, as %s."
              .formatted(
                  type.isInteger() ? time : written.text(written.moment(time)), notation.word()));
    }
    long moment = written.moment(time);
    if (written != TimeNotation.DATE || notation != TimeNotation.TIMESTAMP) {
      return new TimeSpan(grid.period(moment), grid.period(moment));
    }
    long last = grid.period(moment + TimeNotation.DAY - 1);
    return new TimeSpan(Math.min(last, grid.period(moment - 1) + 1), last);
  }

  /** The period that holds one of the rows' times. */
  public long period(long time) {
    return grid.period(notation.moment(time));
  }

  /** The time by which a period is known: its start. */
  public long time(long period) {
    return inRange(() -> notation.time(grid.start(period)));
  }

  /** The seasons that the calendar suggests. Plain integers have no calendar, and so give none. */
  public List<Integer> seasons() {
    return hasDates() ? grid.seasons() : List.of();
  }

  /** What the user should know about these periods. */
  public List<String> caveats() {
    return List.copyOf(caveats);
  }

  /** Does arithmetic on times, which may leave the calendar. */
  public static <T> T inRange(Supplier<T> arithmetic) {
    try {
      return arithmetic.get();
    } catch (ArithmeticException | DateTimeException e) {
      throw UlamException.invalidData(
          "A time is too far off to count periods to. Leave it out with WHERE, or look less far ahead.");
    }
  }
}

package org.ulamdb.method.forecast.calendar;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
  private final @Nullable TimeSpan range;
  private final List<String> caveats = new ArrayList<>();

  /**
   * Finds the periods.
   *
   * @param times of the rows, distinct and in ascending order; none only if there are bounds
   * @param bounds which the times lie within
   */
  public static Timeline of(
      DataType type, long[] times, @Nullable TimeStep step, @Nullable TimeSpan bounds) {
    return inRange(() -> new Timeline(type, times, step, bounds));
  }

  private Timeline(
      DataType type, long[] times, @Nullable TimeStep given, @Nullable TimeSpan bounds) {
    long[] known = times.length > 0 ? times : new long[] {requireNonNull(bounds).first()};
    notation = TimeNotation.of(type, known);
    long[] moments = Arrays.stream(known).map(notation::moment).toArray();
    TimeSpan limits = bounds == null ? null : moments(bounds);
    TimeStep step = given;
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
      warnIfSparse(moments);
    } else {
      grid = step.grid(notation, limits == null ? moments[0] : limits.first());
      warnIfLastIsIncomplete(moments);
    }
    range = limits == null ? null : periods(limits, moments[0], step != null);
  }

  private TimeSpan moments(TimeSpan bounds) {
    try {
      return new TimeSpan(notation.moment(bounds.first()), notation.moment(bounds.last()));
    } catch (DateTimeException e) {
      throw UlamException.invalidData(
          "The times are dates as %s, so the first and the last must be such dates too."
              .formatted(notation.name().toLowerCase(Locale.ROOT)));
    }
  }

  /** Where rows are not gathered, a period whose own time lies before the first is left out. */
  private TimeSpan periods(TimeSpan limits, long earliest, boolean gathers) {
    long first = grid.period(limits.first());
    boolean outside =
        !gathers && grid.start(first) < limits.first() && grid.period(earliest) > first;
    return new TimeSpan(outside ? first + 1 : first, grid.period(limits.last()));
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

  /** A sum over half a week would look like a fall, and pull the forecast down. */
  private void warnIfLastIsIncomplete(long[] moments) {
    Map<Long, Integer> counts = new LinkedHashMap<>();
    for (long moment : moments) {
      counts.merge(grid.period(moment), 1, Integer::sum);
    }
    List<Integer> times = List.copyOf(counts.values());
    int last = times.size() - 1;
    long latest = moments[moments.length - 1];
    long period = grid.period(latest);
    boolean reachesEnd = notation.time(latest) == notation.time(grid.start(period + 1) - 1);
    if (last >= 2 && !reachesEnd && times.get(last) < Collections.min(times.subList(1, last))) {
      caveats.add(
          "The last period, from %s, seems incomplete. To leave it out, use WHERE or USING (first, last)."
              .formatted(notation.text(grid.start(period))));
    }
  }

  /** The periods from the first bound to the last, if there are bounds. */
  public Optional<TimeSpan> range() {
    return Optional.ofNullable(range);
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
    return notation == TimeNotation.INTEGER ? List.of() : grid.seasons();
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

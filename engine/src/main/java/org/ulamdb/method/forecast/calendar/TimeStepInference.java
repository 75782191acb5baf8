package org.ulamdb.method.forecast.calendar;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Infers the frequency of a series: the longest step on which some moments lie. They are distinct
 * and in ascending order.
 */
final class TimeStepInference {
  /** Timestamps that fill less of their grid are those of events, and not of readings. */
  private static final double LEAST_FILL = 0.2;

  /** Events are gathered into the longest unit that gives so many periods. */
  private static final int ENOUGH_PERIODS = 14;

  /** The least gap between such dates as the last working days of two months. */
  private static final long SHORTEST_MONTH = 25 * TimeNotation.DAY;

  private static final long SHORTEST_HALF_MONTH = 10 * TimeNotation.DAY;
  private static final long WEEK = 7 * TimeNotation.DAY;

  private TimeStepInference() {}

  static PeriodGrid grid(TimeNotation notation, long[] moments) {
    long length = commonStep(moments);
    if (notation == TimeNotation.INTEGER) {
      return new PeriodGrid.Even(moments[0], Math.max(1, length));
    }
    if (notation == TimeNotation.YYYYPP) {
      return new PeriodGrid.YearParts(13);
    }
    if (notation == TimeNotation.YYYYWW) {
      return skipsWeek53(moments)
          ? new PeriodGrid.YearParts(52)
          : new PeriodGrid.Even(moments[0], Math.max(length, WEEK));
    }
    if (length == 0 && notation == TimeNotation.YYYYQ) {
      return new PeriodGrid.Monthly(0, 3, 1, 0);
    }
    if (length == 0 && notation != TimeNotation.YYYYMM) {
      return new PeriodGrid.Even(moments[0], TimeNotation.DAY);
    }
    return monthly(moments, length)
        .or(() -> twiceMonthly(moments, length))
        .orElseGet(() -> new PeriodGrid.Even(moments[0], length));
  }

  /** Whether a long ISO year goes from week 52 to week 1, as where every year has 52 weeks. */
  private static boolean skipsWeek53(long[] moments) {
    LongPredicate is53 = moment -> TimeNotation.YYYYWW.time(moment) % 100 == 53;
    return Arrays.stream(moments).noneMatch(is53)
        && IntStream.range(1, moments.length)
            .anyMatch(i -> moments[i] - moments[i - 1] == 2 * WEEK && is53.test(moments[i] - WEEK));
  }

  private static Optional<PeriodGrid> twiceMonthly(long[] moments, long length) {
    if (length >= WEEK
        || moments.length < 4
        || IntStream.range(1, moments.length)
            .anyMatch(i -> moments[i] - moments[i - 1] < SHORTEST_HALF_MONTH)) {
      return Optional.empty();
    }
    IntSummaryStatistics days = daysOfMonth(moments);
    long timeOfDay = Math.floorMod(moments[0], TimeNotation.DAY);
    for (int late : new int[] {31, days.getMax()}) {
      PeriodGrid grid = new PeriodGrid.TwiceMonthly(days.getMin(), late, timeOfDay);
      if (days.getMin() < Math.min(28, days.getMax()) && areOn(grid, moments)) {
        return Optional.of(grid);
      }
    }
    // One time in nearly every half, as with paydays that move back from weekends.
    PeriodGrid halves = new PeriodGrid.TwiceMonthly(1, 16, 0);
    long periods = halves.period(moments[moments.length - 1]) - halves.period(moments[0]) + 1;
    return Arrays.stream(moments).map(halves::period).distinct().count() == moments.length
            && moments.length >= 0.8 * (double) periods
        ? Optional.of(halves)
        : Optional.empty();
  }

  private static IntSummaryStatistics daysOfMonth(long[] moments) {
    return Arrays.stream(moments)
        .mapToInt(each -> TimeNotation.date(each).getDayOfMonth())
        .summaryStatistics();
  }

  private static boolean areOn(PeriodGrid grid, long[] moments) {
    return Arrays.stream(moments).allMatch(each -> grid.start(grid.period(each)) == each);
  }

  /** The step to gather timestamps into, if they keep to none of their own. */
  static Optional<TimeStep> forEvents(long[] moments) {
    long length = commonStep(moments);
    if (length == 0 || length >= TimeNotation.HOUR) {
      return Optional.empty();
    }
    long extent = moments[moments.length - 1] - moments[0];
    long periods = extent / length + 1;
    if (moments.length >= LEAST_FILL * (double) periods && periods <= Timeline.MAX_PERIODS) {
      return Optional.empty();
    }
    if (extent >= ENOUGH_PERIODS * TimeNotation.DAY) {
      return Optional.of(new TimeStep(1, TimeStep.Unit.DAY));
    }
    boolean hours = extent >= ENOUGH_PERIODS * TimeNotation.HOUR;
    return Optional.of(new TimeStep(1, hours ? TimeStep.Unit.HOUR : TimeStep.Unit.MINUTE));
  }

  private static Optional<PeriodGrid> monthly(long[] moments, long length) {
    for (int i = 1; i < moments.length; i++) {
      if (moments[i] - moments[i - 1] < SHORTEST_MONTH) {
        return Optional.empty();
      }
    }
    long[] months = Arrays.stream(moments).map(PeriodGrid.Monthly::month).distinct().toArray();
    if (months.length < moments.length) {
      return Optional.empty();
    }
    long step = Math.max(1, commonStep(months));
    for (int day : new int[] {31, daysOfMonth(moments).getMax()}) {
      PeriodGrid grid =
          new PeriodGrid.Monthly(months[0], step, day, Math.floorMod(moments[0], TimeNotation.DAY));
      if (areOn(grid, moments)) {
        return Optional.of(grid);
      }
    }
    // One time in nearly every period, though on no fixed day, as with the last working day.
    long periods = (months[months.length - 1] - months[0]) / step + 1;
    return length < SHORTEST_MONTH && months.length >= Math.max(3, 0.8 * (double) periods)
        ? Optional.of(new PeriodGrid.Monthly(months[0], step, 1, 0))
        : Optional.empty();
  }

  /** The greatest common divisor of the gaps; 0 if there are none. */
  private static long commonStep(long[] points) {
    long step = 0;
    for (int i = 1; i < points.length; i++) {
      step = LongMath.gcd(step, Math.subtractExact(points[i], points[i - 1]));
    }
    return step;
  }
}

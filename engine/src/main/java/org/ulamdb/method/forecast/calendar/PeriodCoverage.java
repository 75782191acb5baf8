package org.ulamdb.method.forecast.calendar;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Finds the periods that some rows cover in full, where STEP gathers finer times. The rows begin or
 * end within a period if the rest of it would hardly be empty by chance. That chance is learnt for
 * each place in the week, so a week of working days is complete on Friday.
 */
final class PeriodCoverage {
  private static final double UNLIKELY = 0.02;
  private static final int MOST_CELLS = 100_000;
  private static final long WEEK = 7 * TimeNotation.DAY;

  /** The finer periods on which the times lie. */
  private final PeriodGrid cells;

  private final double[] chancesOfNoRow;

  /** Takes distinct moments in ascending order. */
  private PeriodCoverage(PeriodGrid cells, boolean hasDates, long[] moments) {
    this.cells = cells;
    long last = cells.period(moments[moments.length - 1]);
    long first = Math.max(cells.period(moments[0]), last - MOST_CELLS);
    int places = hasDates ? places(cells, last - first + 1) : 1;
    double[] all = new double[places];
    double[] filled = new double[places];
    LongStream.rangeClosed(first, last).forEach(cell -> all[Math.floorMod(cell, places)]++);
    Arrays.stream(moments)
        .map(cells::period)
        .filter(cell -> cell >= first)
        .distinct()
        .forEach(cell -> filled[Math.floorMod(cell, places)]++);
    chancesOfNoRow = new double[places];
    Arrays.setAll(chancesOfNoRow, i -> (all[i] - filled[i] + 0.03) / (all[i] + 0.03));
  }

  /** The cells in a week, or else in a day, if the rows show two of those. */
  private static int places(PeriodGrid cells, long count) {
    if (!(cells instanceof PeriodGrid.Even even)) {
      return 1;
    }
    return (int)
        LongStream.of(WEEK, TimeNotation.DAY)
            .filter(cycle -> cycle % even.length() == 0)
            .map(cycle -> cycle / even.length())
            .filter(places -> 2 * places <= count)
            .findFirst()
            .orElse(1);
  }

  /** From the first to the last period of a grid that the moments cover in full. */
  static TimeSpan of(PeriodGrid grid, PeriodGrid cells, boolean hasDates, long[] moments) {
    PeriodCoverage coverage = new PeriodCoverage(cells, hasDates, moments);
    long earliest = moments[0];
    long latest = moments[moments.length - 1];
    return new TimeSpan(
        grid.period(earliest) + (coverage.stopsShort(grid, earliest, -1) ? 1 : 0),
        grid.period(latest) - (coverage.stopsShort(grid, latest, 1) ? 1 : 0));
  }

  /** Whether rows are to be expected in a moment's period, before it or after it. */
  private boolean stopsShort(PeriodGrid grid, long moment, int direction) {
    long period = grid.period(moment);
    long cell = cells.period(moment);
    double chance = 1;
    for (int i = 0; i < MOST_CELLS && chance >= UNLIKELY; i++) {
      cell += direction;
      if (grid.period(cells.start(cell)) != period) {
        return false;
      }
      chance *= chancesOfNoRow[Math.floorMod(cell, chancesOfNoRow.length)];
    }
    return chance < UNLIKELY;
  }
}

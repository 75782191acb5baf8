package org.ulamdb.method.forecast.selection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.method.forecast.calendar.SeriesCalendar;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.model.WrappingModel;
import org.ulamdb.method.forecast.season.SeasonalCycle;

/**
 * The periods in which a series can have a value, from its first value on. A place in the season
 * that is always 0 or always missing is closed, as weekends and nights are for many. A model sees
 * only the open periods, so that a week of working days is a season of 5.
 */
final class OpenPeriods {
  /** How unlikely it must be that any place is always empty by chance. */
  private static final double UNLIKELY = 0.01;

  private static final int LONGEST_SEARCHED = 31;
  private static final int LONGEST_CYCLE = 2_016;

  private final int first;
  private final int cycle;

  /** The open places of the cycle, counted from the first period. */
  private final int[] open;

  private final double closedValue;

  private OpenPeriods(int first, int cycle, int[] open, double closedValue) {
    this.first = first;
    this.cycle = cycle;
    this.open = open;
    this.closedValue = closedValue;
  }

  /** With no period closed. */
  static OpenPeriods all(double[] values) {
    int first = 0;
    while (Double.isNaN(values[first])) {
      first++;
    }
    return new OpenPeriods(first, 1, new int[] {0}, 0);
  }

  static OpenPeriods of(double[] values, ModelOptions choice, SeriesCalendar calendar) {
    OpenPeriods all = all(values);
    double[] known = all.select(values);
    boolean gaps = SeriesMath.count(known) < known.length;
    if (choice.seasons().equals(List.of(1.0)) || (choice.hasOrder() && !gaps)) {
      return all;
    }
    for (int cycle : cycles(choice, calendar, gaps)) {
      double closedValue = gaps ? Double.NaN : 0;
      int[] open = known.length >= 2 * cycle ? openPlaces(known, cycle, gaps) : new int[0];
      if (open.length > 0) {
        return new OpenPeriods(all.first, cycle, open, closedValue);
      }
    }
    return all;
  }

  /** The calendar's seasons, longest first. Among plain integers, gaps can show a season too. */
  private static List<Integer> cycles(ModelOptions choice, SeriesCalendar calendar, boolean gaps) {
    if (gaps && choice.seasons().isEmpty() && choice.calendarSeasons().isEmpty()) {
      return IntStream.rangeClosed(2, LONGEST_SEARCHED).boxed().toList();
    }
    return Stream.concat(choice.seasons().stream(), choice.calendarSeasons().stream())
        .map(Number::doubleValue)
        .filter(length -> length % 1 == 0 && length <= LONGEST_CYCLE)
        .filter(length -> calendar.yearFor(length).isEmpty())
        .map(Double::intValue)
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** None unless some places are clearly closed. */
  private static int[] openPlaces(double[] values, int cycle, boolean gaps) {
    int[] filled = new int[cycle];
    int[] counts = new int[cycle];
    for (int t = 0; t < values.length; t++) {
      filled[t % cycle] += (gaps ? Double.isNaN(values[t]) : values[t] == 0) ? 0 : 1;
      counts[t % cycle]++;
    }
    int[] open = IntStream.range(0, cycle).filter(place -> filled[place] > 0).toArray();
    double openCount = Arrays.stream(open).map(place -> counts[place]).sum();
    double chance = (openCount - Arrays.stream(filled).sum() + 0.5) / (openCount + 1);
    boolean clear = cycle * StrictMath.pow(chance, Math.floorDiv(values.length, cycle)) < UNLIKELY;
    return clear && open.length < cycle ? open : new int[0];
  }

  /** The series' period for an index among the open ones. */
  int period(int index) {
    return first + index / open.length * cycle + open[index % open.length];
  }

  /** The number of open periods before one of the series'. */
  int index(int period) {
    int place = Arrays.binarySearch(open, (period - first) % cycle);
    return (period - first) / cycle * open.length + (place < 0 ? -place - 1 : place);
  }

  boolean isOpen(int period) {
    return period >= first && Arrays.binarySearch(open, (period - first) % cycle) >= 0;
  }

  double[] select(double[] values) {
    double[] selected = new double[index(values.length)];
    Arrays.setAll(selected, index -> values[period(index)]);
    return selected;
  }

  /** A season of so many of the series' periods, as it runs through the open ones. */
  SeasonalCycle season(double length, SeriesCalendar calendar) {
    double share = (double) open.length / cycle;
    OptionalDouble year = calendar.yearFor(length);
    if (year.isPresent() && calendar.days() >= 1) {
      return new SeasonalCycle(
          year.getAsDouble() * share,
          SeriesCalendar.DAYS_OF_YEAR,
          index -> calendar.dayOfYear(period(index)));
    }
    if (cycle == 1 || length == 1) {
      return SeasonalCycle.of(length);
    }
    if (length % cycle == 0) {
      return SeasonalCycle.of(length / cycle * open.length);
    }
    // A day within a week is a season only if all open days have the same hours.
    SeasonalCycle whole = SeasonalCycle.of(length);
    if (whole.isWhole() && cycle % length == 0) {
      int places = (int) Arrays.stream(open).map(whole::slot).distinct().count();
      boolean alike =
          IntStream.range(0, open.length)
              .allMatch(i -> whole.slot(period(i)) == whole.slot(period(i + places)));
      return SeasonalCycle.of(alike ? places : open.length);
    }
    return new SeasonalCycle(length * share, whole.slots(), index -> whole.slot(period(index)));
  }

  /** The model of all periods, from that of the open ones in a series of some length. */
  SeriesModel restore(SeriesModel model, int length) {
    return cycle == 1 ? model : new WithClosures(model, this, length, model.start().length);
  }

  /** A path keeps its number of steps at the offset. */
  private record WithClosures(SeriesModel model, OpenPeriods periods, int length, int offset)
      implements WrappingModel {
    @Override
    public double step(double[] state, PathRandom random) {
      return periods.isOpen(length + (int) state[offset]++)
          ? model.step(state, random)
          : periods.closedValue;
    }

    @Override
    public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
      Supplier<PredictiveDistribution> open = model.marginals(simulation);
      PredictiveDistribution closed = PredictiveDistribution.certain(periods.closedValue);
      PrimitiveIterator.OfInt ahead = IntStream.iterate(length, t -> t + 1).iterator();
      return () -> periods.isOpen(ahead.nextInt()) ? open.get() : closed;
    }

    @Override
    public Residuals residuals() {
      Residuals ofOpen = model.residuals();
      int last = periods.index(length) - 1;
      return ofOpen.with(
          IntStream.range(Math.max(0, length - Residuals.MOST), length)
              .mapToDouble(
                  t -> periods.isOpen(t) ? ofOpen.before(last - periods.index(t)) : Double.NaN)
              .toArray());
    }
  }
}

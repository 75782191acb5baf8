package org.ulamdb.method.forecast.selection;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ulamdb.method.forecast.arima.SeasonalAutoregression;
import org.ulamdb.method.forecast.calendar.SeriesCalendar;
import org.ulamdb.method.forecast.ets.DoubleSeasonalSmoothing;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.GapInterpolation;
import org.ulamdb.method.forecast.model.InnovationsModel;
import org.ulamdb.method.forecast.model.LogScaleModel;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.SeasonCandidates;
import org.ulamdb.method.forecast.season.SeasonalCycle;
import org.ulamdb.random.ReproducibleMath;

/**
 * The models that {@code auto} adds for a series with a long season, such as hourly or weekly data:
 * a {@link SeasonalAutoregression} and a {@link DoubleSeasonalSmoothing}. They let the seasons
 * change over time, and work on logarithms where those are likelier.
 */
final class LongSeasonModels {
  private static final int SHORTEST = 20;
  private static final int LONGEST = 2_016;
  private static final int LONGEST_FOUND = 400;
  private static final int LEAST_VALUES = 100;
  private static final int MOST_VALUES = 3_000;

  /** Of a season, for the values to hold. */
  private static final double LEAST_SEASONS = 2.75;

  private static final double MOST_GAPS = 0.05;

  private static final List<Integer> DAY_AND_WEEK = List.of(24, 168);

  private final List<SeasonalCycle> cycles;
  private final double[] values;

  private LongSeasonModels(List<SeasonalCycle> cycles, double[] values) {
    this.cycles = cycles;
    this.values = values;
  }

  /** Their blend, with a mean squared error that stands for the autoregression's likelihood. */
  static Optional<CandidateModel> fit(TrainingSeries all, SeasonCandidates candidates) {
    List<SeasonalCycle> named =
        candidates.given().isEmpty() ? candidates.calendar() : candidates.given();
    // A lag of 365 days would miss its date after a leap day.
    List<SeasonalCycle> cycles =
        named.stream()
            .filter(cycle -> cycle.length() > 1 && cycle.length() <= LONGEST)
            .filter(cycle -> cycle.isWhole() || cycle.length() < SeriesCalendar.DAYS_OF_YEAR / 3.0)
            .filter(cycle -> all.count() >= LEAST_SEASONS * cycle.length())
            .toList();
    int longest = cycles.stream().mapToInt(SeasonalCycle::periods).max().orElse(0);
    TrainingSeries recent = all.latest(Math.max(MOST_VALUES, 4 * longest));
    if ((!named.isEmpty() && longest < SHORTEST)
        || recent.count() < Math.max(LEAST_VALUES, (1 - MOST_GAPS) * recent.values().length)) {
      return Optional.empty();
    }
    double[] values = GapInterpolation.filled(recent.values(), all.season());
    return new LongSeasonModels(cycles, values).fit(all.season());
  }

  private Optional<CandidateModel> fit(int shortSeason) {
    boolean positive = SeriesMath.arePositive(values);
    double[] logarithms = positive ? SeriesMath.map(values, ReproducibleMath::log) : values;
    List<Integer> known =
        Stream.concat(Stream.of(shortSeason), cycles.stream().map(SeasonalCycle::periods))
            .filter(season -> season > 1)
            .distinct()
            .toList();
    List<Integer> seasons =
        cycles.isEmpty()
            ? withWeek(
                SeasonalAutoregression.seasons(
                    logarithms, known, Math.min(LONGEST_FOUND, values.length / 4)))
            : withWeek(known);
    if (seasons.stream().allMatch(season -> season < SHORTEST)) {
      return Optional.empty();
    }
    String name = "AR" + labels(seasons);
    Optional<CandidateModel> ofValues = SeasonalAutoregression.fit(values, seasons, name);
    Optional<CandidateModel> ofLogarithms =
        positive ? SeasonalAutoregression.fit(logarithms, seasons, name) : Optional.empty();
    // By the Jacobian, an error in the logarithm is worth the geometric mean times as much.
    double[] explained = Arrays.copyOfRange(logarithms, Collections.max(seasons), values.length);
    double logError = ReproducibleMath.exp(2 * SeriesMath.mean(explained)) * error(ofLogarithms);
    if (logError < error(ofValues)) {
      SeriesModel autoregression =
          LogScaleModel.of((InnovationsModel) ofLogarithms.orElseThrow().model(), values);
      return Optional.of(
          blend(
              autoregression, LogScaleModel.of(smoothing(logarithms, seasons), values), logError));
    }
    return ofValues.map(
        each -> blend(each.model(), smoothing(values, seasons), each.meanSquaredError()));
  }

  private static CandidateModel blend(SeriesModel first, SeriesModel second, double error) {
    return new CandidateModel(ModelAverage.of(List.of(first, second)), error);
  }

  private InnovationsModel smoothing(double[] series, List<Integer> seasons) {
    return DoubleSeasonalSmoothing.fit(series, seasons, used -> "Smoothing" + labels(used));
  }

  /** A season of 24 is nearly always a day of hours, so its week is tried, and nothing else. */
  private List<Integer> withWeek(List<Integer> seasons) {
    if (cycles.size() > 1 || Collections.disjoint(seasons, DAY_AND_WEEK)) {
      return seasons;
    }
    return DAY_AND_WEEK.stream().filter(season -> values.length >= LEAST_SEASONS * season).toList();
  }

  private static double error(Optional<CandidateModel> candidate) {
    return candidate.map(CandidateModel::meanSquaredError).orElse(Double.POSITIVE_INFINITY);
  }

  private String labels(List<Integer> seasons) {
    return seasons.stream()
        .sorted()
        .map(
            season ->
                cycles.stream()
                    .filter(cycle -> cycle.periods() == season)
                    .findFirst()
                    .orElseGet(() -> SeasonalCycle.of(season))
                    .label())
        .collect(joining());
  }
}

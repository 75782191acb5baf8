package org.ulamdb.forecast;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The seasonal periods of a series, as given or detected, each 1 if there is none. A short one is
 * part of the model. One that is long or faint would have a noisy estimate for each of its periods,
 * so it is taken out beforehand as a few sine waves.
 *
 * @param main the one for a model that can have only one, and does not test it
 * @param modelled one that a model should try
 * @param subtracted one to take out
 */
record Seasons(int main, int modelled, int subtracted) {
  private static final int SHORTEST_FAINT = 8;
  private static final int FEW_SEASONS = 6;
  private static final int LONGEST_SHORT = 24;
  private static final int LONGEST_FOUND = 400;
  private static final int MOST_SEARCHED = 10_000;

  /** The significance level, for a calendar's season or for all those of a search together. */
  private static final double SIGNIFICANCE = 0.01;

  /** For a calendar's short season, which the models test again. */
  private static final double TRIAL_SIGNIFICANCE = 0.1;

  private static final double FAINT_SIGNIFICANCE = 0.05;

  static Seasons of(Training training, ModelChoice choice) {
    Seasons found = byLength(training, choice);
    int season = found.modelled;
    if (season == 1 && choice.season() == null && !choice.calendarSeasons().isEmpty()) {
      season = choice.calendarSeasons().get(0);
    }
    return found.subtracted == 1 && isFaint(training, season)
        ? new Seasons(found.main, 1, season)
        : found;
  }

  /** Whether a few seasons show a wave, though they are too noisy to show each period's effect. */
  private static boolean isFaint(Training training, int season) {
    return season >= SHORTEST_FAINT
        && season <= LONGEST_SHORT
        && training.count() < FEW_SEASONS * season
        && training.withSeason(season).showsSeason()
        && !Differencing.hasStrongSeason(training.withSeason(season))
        && new SeasonTest(training.values()).pValue(season) >= SIGNIFICANCE
        && new Harmonics(training, season).pValue() < FAINT_SIGNIFICANCE;
  }

  private static Seasons byLength(Training all, ModelChoice choice) {
    Integer given = choice.season();
    if (given != null && given <= LONGEST_SHORT) {
      return new Seasons(given, given, 1);
    }
    Training recent = all.latest(MOST_SEARCHED);
    List<Integer> calendar = choice.calendarSeasons();
    if (given == null && calendar.isEmpty()) {
      return search(recent);
    }
    int shorter = shortSeason(recent, calendar, TRIAL_SIGNIFICANCE);
    if (given != null) {
      return new Seasons(given, shorter, given);
    }
    int longer = longSeason(all.withSeason(shorter), calendar, SIGNIFICANCE);
    int sure = shortSeason(recent, calendar, SIGNIFICANCE);
    return new Seasons(sure > 1 ? sure : longer, shorter, longer);
  }

  /** Tries every length. */
  private static Seasons search(Training training) {
    double[] values = training.values();
    List<Integer> shorts = lengths(2, Math.min(LONGEST_SHORT, values.length / 2));
    int shorter = shortSeason(training, shorts, SIGNIFICANCE / Math.max(1, shorts.size()));
    List<Integer> longs = lengths(LONGEST_SHORT + 1, Math.min(LONGEST_FOUND, values.length / 3));
    SeasonTest test = new SeasonTest(Values.lessPhaseMeans(Values.detrended(values), shorter));
    int sharp = best(longs, test::gain);
    int likeliest = test.gain(sharp) > 0 ? sharp : best(longs, test::power);
    double significance = SIGNIFICANCE / Math.max(1, longs.size());
    int longer = longSeason(training.withSeason(shorter), List.of(likeliest), significance);
    // A short season that divides the long one is merely one of its waves.
    boolean onlyLong = longer > 1 && longer % shorter == 0;
    return onlyLong ? new Seasons(longer, 1, longer) : new Seasons(shorter, shorter, longer);
  }

  private static List<Integer> lengths(int least, int most) {
    return IntStream.rangeClosed(least, most).boxed().toList();
  }

  private static int shortSeason(Training training, List<Integer> candidates, double significance) {
    SeasonTest test = new SeasonTest(training.values());
    List<Integer> shown =
        candidates.stream()
            .filter(season -> season > 1 && season <= LONGEST_SHORT)
            .filter(season -> training.count() >= 2 * season && test.pValue(season) < significance)
            .toList();
    return best(shown, test::gain);
  }

  private static int longSeason(Training training, List<Integer> candidates, double significance) {
    return candidates.stream()
        .filter(season -> season > LONGEST_SHORT && training.values().length >= 2L * season)
        .filter(season -> new Harmonics(training, season).pValue() < significance)
        .findFirst()
        .orElse(1);
  }

  private static int best(List<Integer> seasons, ToDoubleFunction<Integer> score) {
    int best = 1;
    double highest = Double.NEGATIVE_INFINITY;
    for (Integer season : seasons) {
      double value = score.applyAsDouble(season);
      if (value > highest) {
        best = season;
        highest = value;
      }
    }
    return best;
  }
}

package org.ulamdb.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The seasons of a series, each 1 if there is none. A short one is part of the model. A long one
 * would make the model large and its estimates noisy, so it is taken out beforehand.
 *
 * @param main the one for a model that can have only one
 */
record Seasons(int main, int shorter, int longer) {
  private static final int LONGEST_SHORT = 24;
  private static final int LONGEST_FOUND = 400;

  /** The models test a short season again, so a false alarm costs little. */
  private static final double CALENDAR_SHORT_ALARM = 0.1;

  /** For a long season of the calendar's, and for all the seasons of a blind search together. */
  private static final double ALARM = 0.01;

  private static final int MOST_SEARCHED = 10_000;

  static Seasons of(Training all, ModelChoice choice) {
    Training training = all.latest(MOST_SEARCHED);
    List<Integer> calendar = choice.calendarSeasons();
    Integer given = choice.season();
    if (given != null) {
      return given <= LONGEST_SHORT
          ? new Seasons(given, given, 1)
          : new Seasons(given, shortSeason(training, calendar, CALENDAR_SHORT_ALARM), given);
    }
    if (calendar.isEmpty()) {
      return search(training);
    }
    int shorter = shortSeason(training, calendar, CALENDAR_SHORT_ALARM);
    return of(shorter, longSeason(all.withSeason(shorter), calendar, ALARM));
  }

  private static Seasons of(int shorter, int longer) {
    return new Seasons(shorter > 1 ? shorter : longer, shorter, longer);
  }

  /** Tries every length. */
  private static Seasons search(Training training) {
    int length = training.values().length;
    List<Integer> shorts = lengths(2, Math.min(LONGEST_SHORT, length / 2));
    int shorter = shortSeason(training, shorts, ALARM / Math.max(1, shorts.size()));
    List<Integer> longs = lengths(LONGEST_SHORT + 1, Math.min(LONGEST_FOUND, length / 3));
    if (longs.isEmpty()) {
      return of(shorter, 1);
    }
    double[] rest = Values.detrended(training.values());
    double[] usual = Values.phaseMeans(rest, shorter);
    Arrays.setAll(rest, t -> rest[t] - usual[t % shorter]);
    if (Values.areConstant(rest, training.values())) {
      return of(shorter, 1);
    }
    SeasonTest test = new SeasonTest(rest);
    int sharp = best(longs, test::gain);
    int likeliest = test.gain(sharp) > 0 ? sharp : best(longs, test::power);
    int longer = longSeason(training.withSeason(shorter), List.of(likeliest), ALARM / longs.size());
    return of(longer > 1 && longer % shorter == 0 ? 1 : shorter, longer);
  }

  private static List<Integer> lengths(int least, int most) {
    return IntStream.rangeClosed(least, most).boxed().toList();
  }

  private static int shortSeason(Training training, List<Integer> candidates, double alarm) {
    SeasonTest test = new SeasonTest(training.values());
    List<Integer> shown =
        candidates.stream()
            .filter(season -> season > 1 && season <= LONGEST_SHORT)
            .filter(season -> training.count() >= 2 * season && test.chance(season) < alarm)
            .toList();
    return best(shown, test::gain);
  }

  private static int longSeason(Training training, List<Integer> candidates, double alarm) {
    return candidates.stream()
        .filter(season -> season > LONGEST_SHORT && training.values().length >= 2L * season)
        .filter(season -> new Harmonics(training, season).chance() < alarm)
        .findFirst()
        .orElse(1);
  }

  private static int best(List<Integer> seasons, ToDoubleFunction<Integer> score) {
    double[] scores = seasons.stream().mapToDouble(score).toArray();
    return IntStream.range(0, scores.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> scores[i]))
        .map(seasons::get)
        .orElse(1);
  }
}

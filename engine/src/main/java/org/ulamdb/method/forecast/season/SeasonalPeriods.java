package org.ulamdb.method.forecast.season;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TrainingSeries;

/**
 * The seasonal periods of a series, as given or detected, each 1 if there is none. A short one is
 * part of the model. One that is long or faint would have a noisy estimate for each of its periods,
 * so it is taken out beforehand as a few sine waves.
 *
 * @param main the one for a model that can have only one, and does not test it
 * @param modelled one that a model should try
 * @param subtracted those to take out, in turn
 */
public record SeasonalPeriods(int main, int modelled, List<SeasonalCycle> subtracted) {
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

  public static SeasonalPeriods of(TrainingSeries training, SeasonCandidates candidates) {
    SeasonalPeriods found = byLength(training, candidates);
    int season = found.modelled == 1 ? candidates.usual() : found.modelled;
    return found.subtracted.isEmpty() && isFaint(training, season)
        ? new SeasonalPeriods(found.main, 1, List.of(SeasonalCycle.of(season)))
        : found;
  }

  /** The cycle of the {@link #main} season. */
  public SeasonalCycle mainCycle() {
    return subtracted.stream()
        .filter(cycle -> cycle.periods() == main)
        .findFirst()
        .orElseGet(() -> SeasonalCycle.of(main));
  }

  /** Whether a season can be part of a model. */
  public static boolean isShort(SeasonalCycle cycle) {
    return cycle.isWhole() && cycle.periods() <= LONGEST_SHORT;
  }

  /** Whether a few seasons show a wave, though they are too noisy to show each period's effect. */
  private static boolean isFaint(TrainingSeries training, int season) {
    return season >= SHORTEST_FAINT
        && season <= LONGEST_SHORT
        && training.count() < FEW_SEASONS * season
        && training.withSeason(season).showsSeason()
        && !DifferencingOrder.hasStrongSeason(training.withSeason(season))
        && new SeasonalityAnova(training.values()).pValue(season) >= SIGNIFICANCE
        && new HarmonicSeason(training, SeasonalCycle.of(season)).pValue() < FAINT_SIGNIFICANCE;
  }

  private static SeasonalPeriods byLength(TrainingSeries all, SeasonCandidates candidates) {
    List<SeasonalCycle> given = candidates.given();
    if (!given.isEmpty() && isShort(given.get(0))) {
      int season = given.get(0).periods();
      return new SeasonalPeriods(season, season, given.subList(1, given.size()));
    }
    TrainingSeries recent = all.latest(MOST_SEARCHED);
    if (given.isEmpty() && candidates.calendar().isEmpty()) {
      return search(recent);
    }
    List<Integer> shorts =
        candidates.calendar().stream()
            .filter(SeasonalPeriods::isShort)
            .map(SeasonalCycle::periods)
            .toList();
    int shorter = shortSeason(recent, shorts, TRIAL_SIGNIFICANCE);
    if (!given.isEmpty()) {
      return new SeasonalPeriods(given.get(0).periods(), shorter, given);
    }
    List<SeasonalCycle> longer =
        longSeason(all.withSeason(shorter), candidates.calendar(), SIGNIFICANCE);
    int sure = shortSeason(recent, shorts, SIGNIFICANCE);
    return new SeasonalPeriods(
        sure > 1 || longer.isEmpty() ? sure : longer.get(0).periods(), shorter, longer);
  }

  /** Tries every length. */
  private static SeasonalPeriods search(TrainingSeries training) {
    double[] values = training.values();
    List<Integer> shorts = lengths(2, Math.min(LONGEST_SHORT, values.length / 2));
    int shorter = shortSeason(training, shorts, SIGNIFICANCE / Math.max(1, shorts.size()));
    List<Integer> longs = lengths(LONGEST_SHORT + 1, Math.min(LONGEST_FOUND, values.length / 3));
    SeasonalityAnova test =
        new SeasonalityAnova(SeriesMath.lessPhaseMeans(SeriesMath.detrended(values), shorter));
    int sharp = best(longs, test::gain);
    int likeliest = test.gain(sharp) > 0 ? sharp : best(longs, test::power);
    double significance = SIGNIFICANCE / Math.max(1, longs.size());
    List<SeasonalCycle> longer =
        longSeason(
            training.withSeason(shorter), List.of(SeasonalCycle.of(likeliest)), significance);
    // A short season that divides the long one is merely one of its waves.
    boolean onlyLong = !longer.isEmpty() && likeliest % shorter == 0;
    return onlyLong
        ? new SeasonalPeriods(likeliest, 1, longer)
        : new SeasonalPeriods(shorter, shorter, longer);
  }

  private static List<Integer> lengths(int least, int most) {
    return IntStream.rangeClosed(least, most).boxed().toList();
  }

  private static int shortSeason(
      TrainingSeries training, List<Integer> candidates, double significance) {
    SeasonalityAnova test = new SeasonalityAnova(training.values());
    List<Integer> shown =
        candidates.stream()
            .filter(season -> season > 1 && season <= LONGEST_SHORT)
            .filter(season -> training.count() >= 2 * season && test.pValue(season) < significance)
            .toList();
    return best(shown, test::gain);
  }

  /** The first that is significant, or none. */
  private static List<SeasonalCycle> longSeason(
      TrainingSeries training, List<SeasonalCycle> candidates, double significance) {
    return candidates.stream()
        .filter(cycle -> cycle.length() > 2 && !isShort(cycle))
        .filter(cycle -> HarmonicSeason.canMeasure(training, cycle))
        .filter(cycle -> new HarmonicSeason(training, cycle).pValue() < significance)
        .limit(1)
        .toList();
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

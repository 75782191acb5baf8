package org.ulamdb.forecast;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.FDistribution;

/**
 * A long season as a sum of sine waves, of which only those are kept that repeat from one season to
 * the next. A mean for each of 365 days would be mostly noise.
 *
 * <p>Each wave is measured in each whole season of the series' differences, which a trend or a
 * wandering level leaves stationary. Its mean is tested against its scatter between seasons, pooled
 * with that of the neighbouring waves.
 */
final class Harmonics {
  private static final int MOST_WAVES = 500;
  private static final int NEIGHBOURS = 3;

  private final int season;
  private final int seasons;
  private final double[] cosines;
  private final double[] sines;

  // The following are indexed by the wave's number of cycles in a season, from 1.
  private final double[] cosineParts;
  private final double[] sineParts;
  private final double[] scatters;

  /** The training's own, shorter season is left for its model. It needs two long seasons. */
  Harmonics(Training training, int season) {
    this.season = season;
    double[] differences = differences(training);
    seasons = differences.length / season;
    cosines = new double[season];
    sines = new double[season];
    Arrays.setAll(cosines, phase -> StrictMath.cos(2 * Math.PI * phase / season));
    Arrays.setAll(sines, phase -> StrictMath.sin(2 * Math.PI * phase / season));
    int waves = Math.min(MOST_WAVES, season / 2);
    cosineParts = new double[waves + 1];
    sineParts = new double[waves + 1];
    scatters = new double[waves + 1];
    for (int wave = 1; wave <= waves; wave++) {
      training.checkCancelled().run();
      measure(differences, wave);
    }
  }

  /** Each value less the one before, and less what is usual for its period of the short season. */
  private static double[] differences(Training training) {
    int shorter = training.season();
    double[] values = Gaps.filled(training.values(), shorter);
    double[] differences = new double[values.length];
    Arrays.setAll(differences, t -> t == 0 ? Double.NaN : values[t] - values[t - 1]);
    double[] usual = Values.phaseMeans(differences, shorter);
    Arrays.setAll(differences, t -> t == 0 ? 0 : differences[t] - usual[t % shorter]);
    return differences;
  }

  private void measure(double[] differences, int wave) {
    double[] cosineSums = new double[seasons];
    double[] sineSums = new double[seasons];
    int first = differences.length - seasons * season;
    for (int t = first; t < differences.length; t++) {
      int angle = angle(wave, t);
      cosineSums[(t - first) / season] += differences[t] * cosines[angle];
      sineSums[(t - first) / season] += differences[t] * sines[angle];
    }
    cosineParts[wave] = Values.mean(cosineSums);
    sineParts[wave] = Values.mean(sineSums);
    scatters[wave] = (Values.variance(cosineSums) + Values.variance(sineSums)) / (seasons - 1);
  }

  private int angle(int wave, int period) {
    return (int) ((long) wave * period % season);
  }

  /** About the chance that a series without the season would show it as clearly. */
  double chance() {
    double least = 1;
    double shares = 0;
    for (int wave = 1; wave < scatters.length; wave++) {
      least = Math.min(least, weightedChance(wave));
      shares += 1.0 / wave;
    }
    return least * shares;
  }

  /** Slow waves are likelier to be real, so a fast one needs more evidence. */
  private double weightedChance(int wave) {
    return wave * chance(wave, wave, wave);
  }

  private double chance(int wave, int from, int to) {
    double power = 0;
    for (int i = from; i <= to; i++) {
      power += cosineParts[i] * cosineParts[i] + sineParts[i] * sineParts[i];
    }
    int pooled = last(wave) - first(wave) + 1;
    double scatter = Values.mean(Arrays.copyOfRange(scatters, first(wave), last(wave) + 1));
    int tested = to - from + 1;
    return power == 0
        ? 1
        : FDistribution.of(2.0 * tested, 2.0 * pooled * (seasons - 1))
            .survivalProbability(Math.min(1e30, power / tested / scatter));
  }

  private static int first(int wave) {
    return Math.max(1, wave - NEIGHBOURS);
  }

  private int last(int wave) {
    return Math.min(scatters.length - 1, wave + NEIGHBOURS);
  }

  /** Has the waves that stand out alone, or with their neighbours as those of a spike do. */
  SeasonalPattern pattern() {
    double[] effects = new double[season];
    int parameters = 0;
    for (int wave = 1; wave < scatters.length; wave++) {
      if (weightedChance(wave) < 0.05 || chance(wave, first(wave), last(wave)) < 0.01) {
        int parts = 2 * wave == season ? 1 : 2;
        parameters += parts;
        for (int phase = 0; phase < season; phase++) {
          int angle = angle(wave, phase);
          double sum = cosineParts[wave] * cosines[angle] + sineParts[wave] * sines[angle];
          effects[phase] += sum * parts / season;
        }
      }
    }
    for (int phase = 1; phase < season; phase++) {
      effects[phase] += effects[phase - 1];
    }
    double mean = Values.mean(effects);
    return new SeasonalPattern(Values.map(effects, effect -> effect - mean), false, parameters);
  }
}

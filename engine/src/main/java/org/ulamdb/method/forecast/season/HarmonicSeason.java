package org.ulamdb.method.forecast.season;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.GapInterpolation;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TrainingSeries;

/**
 * Harmonic regression for a long season: a sum of sine waves, of which only those are kept that
 * repeat from one season to the next. A mean for each of 365 days would be mostly noise.
 *
 * <p>Each wave is measured in each whole season of the detrended series. Its mean is tested against
 * its scatter between seasons, pooled with that of the neighbouring waves.
 */
public final class HarmonicSeason {
  private static final int MOST_WAVES = 500;
  private static final int NEIGHBOURS = 2;

  private final SeasonalCycle cycle;
  private final int seasons;

  /** The length of each of the seasons that are measured. */
  private final double length;

  private final double[] cosines;
  private final double[] sines;

  // The following are indexed by the wave's number of cycles in a season, from 1.
  private final double[] cosineParts;
  private final double[] sineParts;
  private final double[] scatters;

  /** The training's own, shorter season is left for its model. It needs two long seasons. */
  HarmonicSeason(TrainingSeries training, SeasonalCycle cycle) {
    this.cycle = cycle;
    double[] values = GapInterpolation.filled(training.values(), training.season());
    double[] trend = ClassicalDecomposition.trend(values, cycle.periods());
    double[] rest = new double[values.length];
    Arrays.setAll(rest, t -> values[t] - trend[t]);
    double[] detrended = SeriesMath.lessPhaseMeans(rest, training.season());
    seasons = Math.max(2, (int) ((values.length + 0.5) / cycle.length()));
    length = Math.min(cycle.length(), (double) values.length / seasons);
    int slots = cycle.slots();
    cosines = new double[slots];
    sines = new double[slots];
    Arrays.setAll(cosines, slot -> StrictMath.cos(2 * Math.PI * slot / slots));
    Arrays.setAll(sines, slot -> StrictMath.sin(2 * Math.PI * slot / slots));
    int fastest = (int) (cycle.isWhole() ? length / 2 : (length - 0.5) / 2);
    int waves = SeriesMath.areConstant(detrended, values) ? 0 : Math.min(MOST_WAVES, fastest);
    cosineParts = new double[waves + 1];
    sineParts = new double[waves + 1];
    scatters = new double[waves + 1];
    int[] slotOfPeriod = IntStream.range(0, values.length).map(cycle::slot).toArray();
    for (int wave = 1; wave <= waves; wave++) {
      CancellationPoint.poll();
      measure(detrended, slotOfPeriod, wave);
    }
  }

  public static boolean canMeasure(TrainingSeries training, SeasonalCycle cycle) {
    return cycle.length() > 1 && training.values().length >= 2L * cycle.periods();
  }

  /** The waves of a season, or none if the series is too short to show them. */
  public static SeasonalPattern patternOf(TrainingSeries training, SeasonalCycle cycle) {
    return canMeasure(training, cycle)
        ? new HarmonicSeason(training, cycle).pattern()
        : SeasonalPattern.NONE;
  }

  /** The same, but none unless the season as a whole is significant. */
  public static SeasonalPattern patternOf(
      TrainingSeries training, SeasonalCycle cycle, double significance) {
    HarmonicSeason waves = canMeasure(training, cycle) ? new HarmonicSeason(training, cycle) : null;
    return waves != null && waves.pValue() < significance ? waves.pattern() : SeasonalPattern.NONE;
  }

  private void measure(double[] values, int[] slots, int wave) {
    double[] cosineSums = new double[seasons];
    double[] sineSums = new double[seasons];
    for (int season = 0; season < seasons; season++) {
      int to = values.length - (int) Math.round((seasons - season - 1) * length);
      for (int t = values.length - (int) Math.round((seasons - season) * length); t < to; t++) {
        int angle = angle(wave, slots[t]);
        cosineSums[season] += values[t] * cosines[angle];
        sineSums[season] += values[t] * sines[angle];
      }
    }
    cosineParts[wave] = SeriesMath.mean(cosineSums);
    sineParts[wave] = SeriesMath.mean(sineSums);
    scatters[wave] =
        (SeriesMath.variance(cosineSums) + SeriesMath.variance(sineSums)) / (seasons - 1);
  }

  private int angle(int wave, int slot) {
    return wave * slot % cosines.length;
  }

  /** The approximate p-value of the season, by a weighted Bonferroni bound over the waves. */
  double pValue() {
    double least = 1;
    double shares = 1;
    for (int wave = 1; wave < scatters.length; wave++) {
      least = Math.min(least, weightedPValue(wave));
      shares += 1.0 / wave;
    }
    return least * shares;
  }

  /** Slow waves are likelier to be real, so a fast one needs more evidence. */
  private double weightedPValue(int wave) {
    return wave * pValue(wave, 0);
  }

  /**
   * Tests a wave together with some on each side. Noise is taken to fall as one over the frequency,
   * which lies midway between white noise and a random walk.
   */
  private double pValue(int wave, int reach) {
    double power = 0;
    double scatter = 0;
    int tested = 0;
    int pooled = 0;
    int last = Math.min(scatters.length - 1, wave + NEIGHBOURS);
    for (int i = Math.max(1, wave - NEIGHBOURS); i <= last; i++, pooled++) {
      scatter += i * scatters[i];
      if (Math.abs(i - wave) <= reach) {
        power += i * (cosineParts[i] * cosineParts[i] + sineParts[i] * sineParts[i]);
        tested++;
      }
    }
    return power == 0
        ? 1
        : FDistribution.of(2.0 * tested, 2.0 * pooled * (seasons - 1))
            .survivalProbability(Math.min(1e30, power / tested / (scatter / pooled)));
  }

  /** Has the waves that stand out alone, or with their neighbours as those of a spike do. */
  private SeasonalPattern pattern() {
    double[] effects = new double[cycle.slots()];
    int parameters = 0;
    for (int wave = 1; wave < scatters.length; wave++) {
      // The neighbours of a slow wave include the first, which is often strong alone.
      if (weightedPValue(wave) < 0.05
          || (wave > 2 * NEIGHBOURS && pValue(wave, NEIGHBOURS) < 0.01)) {
        int parts = 2 * wave == cycle.length() ? 1 : 2;
        parameters += parts;
        for (int phase = 0; phase < effects.length; phase++) {
          int angle = angle(wave, phase);
          double sum = cosineParts[wave] * cosines[angle] + sineParts[wave] * sines[angle];
          effects[phase] += sum * parts / length;
        }
      }
    }
    return new SeasonalPattern(cycle, effects, false, parameters);
  }
}

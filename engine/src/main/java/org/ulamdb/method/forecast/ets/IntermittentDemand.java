package org.ulamdb.method.forecast.ets;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.HarmonicSeason;
import org.ulamdb.method.forecast.season.SeasonalPattern;
import org.ulamdb.method.forecast.season.SeasonalPeriods;
import org.ulamdb.spi.RandomSource;

/**
 * Teunter, Syntetos and Babai's model of intermittent demand, a series that is often zero. The
 * chance of a value above zero and its size are each smoothed exponentially, and the chance may
 * have a season. A size has a gamma distribution.
 *
 * @param dispersion a size's variance over its squared mean
 * @param factors by which each period of the season multiplies the chance
 * @param length of the history
 */
public record IntermittentDemand(
    Smoothed chance, Smoothed size, double dispersion, double[] factors, int length)
    implements SeriesModel {
  private static final double LEAST_ZEROS = 0.3;
  private static final double[] WEIGHTS = {0.02, 0.05, 0.1};
  private static final double LEAST_CHANCE = 0.01;

  /** A run of positive values less likely than this shows that the zeros are over. */
  private static final double UNLIKELY = 0.001;

  private static final int CHANCE = 0;
  private static final int SIZE = 1;
  private static final int PERIOD = 2;

  /** A level after exponential smoothing from the mean, and its mean squared error. */
  record Smoothed(double level, double weight, double error) {
    /** A weight above 0 must lower the error by as much as the AIC asks of two parameters. */
    static Smoothed best(double[] values, double[] factors) {
      Smoothed best = of(values, factors, 0);
      double limit = best.error * (1 - 4.0 / SeriesMath.count(values));
      for (double weight : WEIGHTS) {
        Smoothed other = of(values, factors, weight);
        best = other.error < Math.min(limit, best.error) ? other : best;
      }
      return best;
    }

    private static Smoothed of(double[] values, double[] factors, double weight) {
      double level = SeriesMath.mean(values);
      double squares = 0;
      for (int t = 0; t < values.length; t++) {
        double error = values[t] - level * factors[t % factors.length];
        if (!Double.isNaN(error)) {
          squares += error * error;
          level += weight * error;
        }
      }
      return new Smoothed(level, weight, squares / SeriesMath.count(values));
    }
  }

  public static boolean suits(double[] values) {
    double share = SeriesMath.mean(SeriesMath.map(values, Math::signum));
    double chanceOfRun = 1;
    for (int t = values.length - 1; t >= 0 && values[t] != 0; t--) {
      chanceOfRun *= Double.isNaN(values[t]) ? 1 : share;
    }
    return Arrays.stream(values).noneMatch(value -> value < 0)
        && 1 - share >= LEAST_ZEROS
        && chanceOfRun > UNLIKELY;
  }

  public static SeriesModel fit(TrainingSeries training, ModelOptions choice) {
    double[] sizes = Arrays.stream(training.values()).filter(value -> value > 0).toArray();
    Smoothed size = Smoothed.best(sizes, new double[] {1});
    double mean = SeriesMath.mean(sizes);
    // One size says nothing of their spread, so it is taken to be an exponential's.
    double dispersion =
        sizes.length == 1
            ? 1
            : size.error() / (mean * mean) * (sizes.length + 1) / (sizes.length - 1);
    double[] occurs = SeriesMath.map(training.values(), Math::signum);
    double[] factors = factors(training.withValues(occurs, 0).withSeason(1), choice);
    return new IntermittentDemand(
        Smoothed.best(occurs, factors), size, dispersion, factors, occurs.length);
  }

  private static double[] factors(TrainingSeries occurs, ModelOptions choice) {
    SeasonalPattern pattern =
        HarmonicSeason.patternOf(occurs, SeasonalPeriods.of(occurs, choice).main());
    if (pattern.parameters() == 0) {
      return new double[] {1};
    }
    double share = SeriesMath.mean(occurs.values());
    double[] chances =
        SeriesMath.map(pattern.effects(), effect -> Math.max(LEAST_CHANCE * share, share + effect));
    double mean = SeriesMath.mean(chances);
    return SeriesMath.map(chances, chance -> chance / mean);
  }

  @Override
  public String name() {
    return factors.length == 1 ? "Intermittent" : "Intermittent[" + factors.length + "]";
  }

  @Override
  public double[] start() {
    return new double[] {chance.level(), size.level(), length};
  }

  /** Moves a state on to the next period, and returns that period's chance. */
  private double nextChance(double[] state) {
    double factor = factors[(int) (state[PERIOD]++ % factors.length)];
    return Math.max(0, Math.min(1, state[CHANCE] * factor));
  }

  @Override
  public double step(double[] state, RandomSource random) {
    double probability = nextChance(state);
    boolean occurs = random.bernoulli(probability);
    state[CHANCE] += chance.weight() * ((occurs ? 1 : 0) - probability);
    if (!occurs) {
      return 0;
    }
    double ratio = dispersion < 1e-12 ? 1 : random.gamma(1 / dispersion, dispersion);
    double value = state[SIZE] * ratio;
    state[SIZE] += size.weight() * (value - state[SIZE]);
    return value;
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    double[] expected = start();
    return simulation.marginals(this, () -> nextChance(expected) * size.level());
  }

  @Override
  public double errorVariance() {
    double probability = Math.max(0, Math.min(1, chance.level()));
    return probability * (1 + dispersion - probability) * size.level() * size.level();
  }
}

package org.ulamdb.method.forecast.ets;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.HarmonicSeason;
import org.ulamdb.method.forecast.season.SeasonCandidates;
import org.ulamdb.method.forecast.season.SeasonalCycle;
import org.ulamdb.method.forecast.season.SeasonalPattern;
import org.ulamdb.method.forecast.season.SeasonalPeriods;

/**
 * Teunter, Syntetos and Babai's model of intermittent demand, a series that is often zero. The
 * chance of a sale and its size are each smoothed exponentially, and the chance may have a season.
 * A size has a gamma distribution. Negative values are returns, with a fixed chance and size.
 *
 * @param dispersion a size's variance over its squared mean
 * @param season whose factors multiply the chance
 * @param length of the history
 */
public record IntermittentDemand(
    Smoothed chance,
    Smoothed size,
    double dispersion,
    Returns returns,
    SeasonalPattern season,
    int length,
    Residuals residuals)
    implements SeriesModel {
  private static final double LEAST_ZEROS = 0.3;

  /** With more negative values for each positive one, they are no returns. */
  private static final double MOST_RETURNS = 0.5;

  private static final double[] CHANCE_WEIGHTS = {0, 0.02, 0.05, 0.1, 0.15, 0.2};
  private static final double[] SIZE_WEIGHTS = {0, 0.05, 0.2, 0.3, 0.4, 0.5};
  private static final double LEAST_CHANCE = 0.01;

  /** A run of positive values less likely than this shows that the zeros are over. */
  private static final double UNLIKELY = 0.001;

  /** A false season in the chance costs more than a missed one. */
  private static final double SEASON_SIGNIFICANCE = 0.002;

  private static final int CHANCE = 0;
  private static final int SIZE = 1;
  private static final int PERIOD = 2;

  /** The chance of a negative value in a period without a sale, and the mean of those values. */
  record Returns(double chance, double mean) {}

  /** A level after exponential smoothing from the mean, and its mean squared error. */
  record Smoothed(double level, double weight, double error) {
    /**
     * Few sales say little about the weight, so the weights are averaged by their likelihood. That
     * is tempered to its square root, as starting from the mean of all values flatters small ones.
     */
    static Smoothed averaged(double[] values, SeasonalPattern season, double[] weights) {
      List<Smoothed> all =
          Arrays.stream(weights).mapToObj(each -> of(values, season, each)).toList();
      double least = all.stream().mapToDouble(Smoothed::error).min().orElseThrow();
      double power = SeriesMath.count(values) / 4.0;
      double[] shares =
          all.stream()
              .mapToDouble(
                  each -> each.error == least ? 1 : StrictMath.pow(least / each.error, power))
              .toArray();
      ToDoubleFunction<ToDoubleFunction<Smoothed>> mean =
          figure ->
              SeriesMath.dot(shares, all.stream().mapToDouble(figure).toArray())
                  / Arrays.stream(shares).sum();
      return new Smoothed(
          mean.applyAsDouble(Smoothed::level),
          mean.applyAsDouble(Smoothed::weight),
          mean.applyAsDouble(Smoothed::error));
    }

    private static Smoothed of(double[] values, SeasonalPattern season, double weight) {
      double level = SeriesMath.mean(values);
      double squares = 0;
      for (int t = 0; t < values.length; t++) {
        double error = values[t] - level * season.factor(t);
        if (!Double.isNaN(error)) {
          squares += error * error;
          level += weight * error;
        }
      }
      return new Smoothed(level, weight, squares / SeriesMath.count(values));
    }
  }

  public static boolean suits(double[] values) {
    double share = SeriesMath.mean(sales(values));
    double returns = SeriesMath.mean(sales(SeriesMath.map(values, value -> -value)));
    double chanceOfRun = 1;
    for (int t = values.length - 1; t >= 0 && values[t] != 0; t--) {
      chanceOfRun *= Double.isNaN(values[t]) ? 1 : share + returns;
    }
    return share > 0
        && returns <= Math.max(MOST_RETURNS * share, 1.5 / values.length)
        && 1 - share - returns >= LEAST_ZEROS
        && chanceOfRun > UNLIKELY;
  }

  /** 1 for each period with a sale. */
  private static double[] sales(double[] values) {
    return SeriesMath.map(values, value -> Math.max(0, Math.signum(value)));
  }

  public static SeriesModel fit(TrainingSeries training, SeasonCandidates candidates) {
    double[] values = training.values();
    double[] sizes = Arrays.stream(values).filter(value -> value > 0).toArray();
    Smoothed size = Smoothed.averaged(sizes, SeasonalPattern.NONE, SIZE_WEIGHTS);
    double mean = SeriesMath.mean(sizes);
    // One size says nothing of their spread, so it is taken to be an exponential's.
    double dispersion =
        sizes.length == 1
            ? 1
            : size.error() / (mean * mean) * (sizes.length + 1) / (sizes.length - 1);
    double[] occurs = sales(values);
    SeasonalPattern season = season(training.withValues(occurs, 0).withSeason(1), candidates);
    Smoothed chance = Smoothed.averaged(occurs, season, CHANCE_WEIGHTS);
    return new IntermittentDemand(
        chance,
        size,
        dispersion,
        returns(values, sizes.length),
        season,
        values.length,
        residuals(values, season, chance, dispersion));
  }

  private static Returns returns(double[] values, int sales) {
    double[] negative = Arrays.stream(values).filter(value -> value < 0).toArray();
    return negative.length == 0
        ? new Returns(0, 0)
        : new Returns(
            (double) negative.length / (SeriesMath.count(values) - sales),
            SeriesMath.mean(negative));
  }

  /** A sale happens where the innovation passes a quantile z, which makes their covariance φ(z). */
  private static Residuals residuals(
      double[] values, SeasonalPattern season, Smoothed chance, double dispersion) {
    double level = SeriesMath.mean(values);
    double[] errors = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      errors[t] = values[t] - level * season.factor(t);
      level += Double.isNaN(errors[t]) ? 0 : chance.weight * errors[t];
    }
    double share = Math.max(1e-6, Math.min(1 - 1e-6, chance.level));
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double covariance = normal.density(normal.inverseCumulativeProbability(share));
    return new Residuals(
        Residuals.of(errors).values(), covariance / Math.sqrt(share * (1 + dispersion - share)));
  }

  private static SeasonalPattern season(TrainingSeries occurs, SeasonCandidates candidates) {
    SeasonalCycle cycle = SeasonalPeriods.of(occurs, candidates).mainCycle();
    SeasonalPattern pattern = HarmonicSeason.patternOf(occurs, cycle, SEASON_SIGNIFICANCE);
    if (pattern.parameters() == 0) {
      return SeasonalPattern.NONE;
    }
    double share = SeriesMath.mean(occurs.values());
    double[] chances =
        SeriesMath.map(pattern.effects(), effect -> Math.max(LEAST_CHANCE * share, share + effect));
    double mean = SeriesMath.mean(chances);
    return new SeasonalPattern(
        cycle, SeriesMath.map(chances, chance -> chance / mean), true, pattern.parameters());
  }

  @Override
  public String name() {
    return "Intermittent" + (season.parameters() == 0 ? "" : season.cycle().label());
  }

  @Override
  public double[] start() {
    return new double[] {chance.level(), size.level(), length};
  }

  /** Moves a state on to the next period, and returns that period's chance. */
  private double nextChance(double[] state) {
    return Math.max(0, Math.min(1, state[CHANCE] * season.factor((int) state[PERIOD]++)));
  }

  @Override
  public double step(double[] state, PathRandom random) {
    double probability = nextChance(state);
    boolean occurs = random.bernoulli(probability);
    state[CHANCE] += chance.weight() * ((occurs ? 1 : 0) - probability);
    if (!occurs) {
      return returns.chance > 0 && random.own().bernoulli(returns.chance) ? returns.mean : 0;
    }
    double ratio = dispersion < 1e-12 ? 1 : random.gamma(1 / dispersion, dispersion);
    double value = state[SIZE] * ratio;
    state[SIZE] += size.weight() * (value - state[SIZE]);
    return value;
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    double[] expected = start();
    return simulation.marginals(
        this,
        () -> {
          double probability = nextChance(expected);
          return probability * size.level() + (1 - probability) * returns.chance * returns.mean;
        });
  }

  @Override
  public double errorVariance() {
    double probability = Math.max(0, Math.min(1, chance.level()));
    return probability * (1 + dispersion - probability) * size.level() * size.level()
        + (1 - probability) * returns.chance * returns.mean * returns.mean;
  }
}

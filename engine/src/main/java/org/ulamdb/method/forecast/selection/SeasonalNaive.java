package org.ulamdb.method.forecast.selection;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.method.forecast.model.ErrorVariance;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.PredictiveDistribution;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.SeriesModel;
import org.ulamdb.method.forecast.model.SimulatedIntervals;

/**
 * The seasonal naive model: each period of the season is a random walk of its own. A path's state
 * is the walks, then its number of steps, then its errors' standard deviation.
 *
 * @param latest for each period of the coming season, its latest value
 * @param ages how many seasons before that period the value was seen
 */
record SeasonalNaive(double[] latest, int[] ages, ErrorVariance errors, Residuals residuals)
    implements SeriesModel {
  private static final int LEAST_CHANGES = 3;

  /** Leaves out a season whose periods have not all been seen, or none of them twice. */
  static SeasonalNaive fit(double[] values, int season) {
    int lag =
        season < SeriesMath.count(values) && SeriesMath.coverSeason(values, season) ? season : 1;
    double[] latest = new double[lag];
    int[] ages = new int[lag];
    double squares = 0;
    for (int ahead = 0; ahead < lag; ahead++) {
      int later = values.length + ahead;
      for (int t = later - lag; t >= 0; t -= lag) {
        if (Double.isNaN(values[t])) {
          continue;
        }
        int seasons = (later - t) / lag;
        if (later < values.length) {
          squares += (values[later] - values[t]) * (values[later] - values[t]) / seasons;
        } else {
          latest[ahead] = values[t];
          ages[ahead] = seasons;
        }
        later = t;
      }
    }
    return new SeasonalNaive(
        latest,
        ages,
        ErrorVariance.of(squares, SeriesMath.count(values) - lag, 0),
        Residuals.of(SeriesMath.differences(values, lag)));
  }

  /**
   * With the mean change from one season to the next added once, as far as it stands out from its
   * error: by James and Stein's factor 1 − 1/t².
   */
  static SeriesModel withGrowth(double[] values, int season) {
    SeasonalNaive plain = fit(values, season);
    double[] changes = SeriesMath.differences(values, plain.latest.length);
    int count = SeriesMath.count(changes);
    double mean = SeriesMath.mean(changes);
    double share = 1 - SeriesMath.variance(changes) / (count - 1) / (mean * mean);
    if (count < LEAST_CHANGES || !(share > 0)) {
      return plain;
    }
    double[] errors = SeriesMath.map(changes, change -> change - share * mean);
    return new SeasonalNaive(
        SeriesMath.map(plain.latest, value -> value + share * mean),
        plain.ages,
        plain.errors,
        Residuals.of(errors));
  }

  @Override
  public String name() {
    return latest.length == 1 ? "Naive" : "Seasonal naive[" + latest.length + "]";
  }

  @Override
  public double[] start() {
    return Arrays.copyOf(latest, latest.length + 2);
  }

  @Override
  public double step(double[] state, PathRandom random) {
    int lag = latest.length;
    int ahead = (int) state[lag]++;
    if (ahead == 0) {
      state[lag + 1] = errors.drawDeviation(random);
    }
    double steps = ahead < lag ? ages[ahead] : 1;
    state[ahead % lag] += state[lag + 1] * Math.sqrt(steps) * random.normal(0, 1);
    return state[ahead % lag];
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    PredictiveDistribution.Shape shape = errors.shape();
    return IntStream.iterate(0, ahead -> ahead + 1)
            .mapToObj(ahead -> marginal(ahead % latest.length, ahead / latest.length, shape))
            .iterator()
        ::next;
  }

  private PredictiveDistribution marginal(
      int phase, int seasons, PredictiveDistribution.Shape shape) {
    double variance = errors.variance() * (ages[phase] + seasons);
    return new PredictiveDistribution.Scaled(latest[phase], Math.sqrt(variance), shape);
  }

  @Override
  public double errorVariance() {
    return errors.variance();
  }
}

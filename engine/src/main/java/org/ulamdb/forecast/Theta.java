package org.ulamdb.forecast;

import static org.ulamdb.forecast.EtsRecursion.EFFECTS;
import static org.ulamdb.forecast.EtsRecursion.LEVEL;
import static org.ulamdb.forecast.EtsRecursion.SLOPE;

import java.util.List;

/**
 * Assimakopoulos and Nikolopoulos's Theta method, in the form that Hyndman and Billah showed it to
 * have: simple exponential smoothing of the seasonally adjusted series, with a drift of half the
 * slope of its least-squares line.
 */
final class Theta {
  /** The 95% point of the normal distribution, as in the method's test for a season. */
  private static final double SEASON_LIMIT = 1.645;

  private static final int PARAMETERS = 3;

  private Theta() {}

  static Candidate fit(Training all) {
    Training training = all.latest(Ets.MOST_VALUES);
    if (!training.showsSeason()
        || !(isSeasonal(training) || Differencing.hasStrongSeason(training))) {
      return fitAdjusted(training);
    }
    SeasonalPattern pattern = Decomposition.pattern(training);
    Candidate adjusted = fitAdjusted(pattern.removeFrom(training));
    String name = "Theta[" + training.season() + "]";
    return new Candidate(
        pattern.restore(adjusted.model(), training.values().length, name),
        adjusted.meanSquaredError() * pattern.meanSquareFactor());
  }

  /** Tests the autocorrelation at the season's lag against Bartlett's standard error. */
  private static boolean isSeasonal(Training training) {
    double mean = Values.mean(training.values());
    double[] centred = Values.map(training.values(), value -> value - mean);
    double squares = Values.laggedProducts(centred, 0);
    double variance = 1;
    for (int lag = 1; lag < training.season(); lag++) {
      double correlation = Values.laggedProducts(centred, lag) / squares;
      variance += 2 * correlation * correlation;
    }
    double correlation = Values.laggedProducts(centred, training.season()) / squares;
    return correlation > SEASON_LIMIT * Math.sqrt(variance / training.count());
  }

  private static Candidate fitAdjusted(Training training) {
    double[] values = training.values();
    EtsLikelihood smoothing = new EtsLikelihood(training, Ets.SIMPLE);
    double[] parameters = smoothing.maximise().parameters();
    double[] state = smoothing.firstState(parameters);
    EtsRecursion recursion = smoothing.recursion(parameters);
    double drift = Values.slope(values) / 2;
    state[SLOPE] = drift;
    state[LEVEL] -= drift;
    double[] errors = new double[values.length];
    recursion.filter(state, values, errors);
    for (int t = 0; t < values.length; t++) {
      errors[t] -= values[t];
    }
    Errors past = training.errors(errors, PARAMETERS);
    Errors future = past.orRecent(errors);
    // The half of the slope that the method leaves out may well go on.
    double leftOut = future.variance() == 0 ? 0 : drift * drift / future.variance();
    double[] slope = new double[EFFECTS + 1];
    slope[SLOPE] =
        Math.sqrt(leftOut + EtsLikelihood.slopeVariance(recursion.alpha(), training.count()));
    return new Candidate(
        new ShockModel("Theta", recursion, true, state, List.of(slope), future), past.variance());
  }
}

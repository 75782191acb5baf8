package org.ulamdb.method.forecast.ets;

import static org.ulamdb.method.forecast.ets.EtsEquations.EFFECTS;
import static org.ulamdb.method.forecast.ets.EtsEquations.LEVEL;
import static org.ulamdb.method.forecast.ets.EtsEquations.SLOPE;

import java.util.List;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.ErrorVariance;
import org.ulamdb.method.forecast.model.InnovationsModel;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.ClassicalDecomposition;
import org.ulamdb.method.forecast.season.DifferencingOrder;
import org.ulamdb.method.forecast.season.SeasonalPattern;

/**
 * Assimakopoulos and Nikolopoulos's Theta method, in the form that Hyndman and Billah showed it to
 * have: simple exponential smoothing of the seasonally adjusted series, with a drift of half the
 * slope of its least-squares line.
 */
public final class Theta {
  /** The 95% point of the normal distribution, as in the method's test for a season. */
  private static final double SEASON_LIMIT = 1.645;

  private static final int PARAMETERS = 3;

  private Theta() {}

  public static CandidateModel fit(TrainingSeries all) {
    TrainingSeries training = all.latest(Ets.MOST_VALUES);
    if (!training.showsSeason()
        || !(isSeasonal(training) || DifferencingOrder.hasStrongSeason(training))) {
      return fitAdjusted(training);
    }
    SeasonalPattern pattern = ClassicalDecomposition.pattern(training);
    CandidateModel adjusted = fitAdjusted(pattern.removeFrom(training));
    String name = "Theta[" + training.season() + "]";
    return new CandidateModel(
        pattern.restore(adjusted.model(), training.values().length, name),
        adjusted.meanSquaredError() * pattern.meanSquareFactor());
  }

  /** Tests the autocorrelation at the season's lag against Bartlett's standard error. */
  private static boolean isSeasonal(TrainingSeries training) {
    double mean = SeriesMath.mean(training.values());
    double[] centred = SeriesMath.map(training.values(), value -> value - mean);
    double squares = SeriesMath.laggedProducts(centred, 0);
    double variance = 1;
    for (int lag = 1; lag < training.season(); lag++) {
      double correlation = SeriesMath.laggedProducts(centred, lag) / squares;
      variance += 2 * correlation * correlation;
    }
    double correlation = SeriesMath.laggedProducts(centred, training.season()) / squares;
    return correlation > SEASON_LIMIT * Math.sqrt(variance / training.count());
  }

  private static CandidateModel fitAdjusted(TrainingSeries training) {
    double[] values = training.values();
    EtsLikelihood smoothing = new EtsLikelihood(training, Ets.SIMPLE);
    double[] parameters = smoothing.maximise().parameters();
    double[] state = smoothing.firstState(parameters);
    EtsEquations recursion = smoothing.recursion(parameters);
    double drift = SeriesMath.slope(values) / 2;
    state[SLOPE] = drift;
    state[LEVEL] -= drift;
    double[] errors = new double[values.length];
    recursion.filter(state, values, errors);
    for (int t = 0; t < values.length; t++) {
      errors[t] = values[t] - errors[t];
    }
    ErrorVariance past = training.errors(errors, PARAMETERS);
    ErrorVariance future = past.orRecent(errors);
    // The half of the slope that the method leaves out may well go on.
    double leftOut = future.variance() == 0 ? 0 : drift * drift / future.variance();
    double[] slope = new double[EFFECTS + 1];
    slope[SLOPE] =
        Math.sqrt(leftOut + EtsLikelihood.slopeVariance(recursion.alpha(), training.count()));
    return new CandidateModel(
        new InnovationsModel(
            "Theta", recursion, true, state, List.of(slope), future, Residuals.of(errors)),
        past.variance());
  }
}

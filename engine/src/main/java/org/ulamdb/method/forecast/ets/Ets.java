package org.ulamdb.method.forecast.ets;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.method.forecast.ets.EtsForm.Season;
import org.ulamdb.method.forecast.ets.EtsForm.Trend;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.NonlinearLeastSquares;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TrainingSeries;

/**
 * Exponential smoothing (ETS): fits each form that suits the series, and keeps the one with the
 * lowest AICc.
 */
public final class Ets {
  /** Smoothing has all but forgotten what lies farther back. */
  public static final int MOST_VALUES = 1_000;

  static final EtsForm SIMPLE = new EtsForm(false, Trend.NONE, Season.NONE, 1);

  private Ets() {}

  public static CandidateModel fit(TrainingSeries all) {
    TrainingSeries training = all.latest(MOST_VALUES);
    int count = training.count();
    EtsLikelihood best = new EtsLikelihood(training, SIMPLE);
    NonlinearLeastSquares.Solution bestSolution = best.maximise();
    for (EtsForm form : forms(training)) {
      EtsLikelihood likelihood = new EtsLikelihood(training, form);
      if (!form.equals(SIMPLE) && count > likelihood.parameters() + 2) {
        NonlinearLeastSquares.Solution solution = likelihood.maximise();
        if (solution.aicc(count, likelihood.parameters())
                < bestSolution.aicc(count, best.parameters())
            && likelihood.isSound(solution.parameters())) {
          best = likelihood;
          bestSolution = solution;
        }
      }
    }
    return best.model(bestSolution.parameters());
  }

  /**
   * A multiplicative season goes only with relative errors: with others its variance is infinite.
   */
  private static List<EtsForm> forms(TrainingSeries training) {
    boolean positive = SeriesMath.arePositive(training.values());
    boolean seasonal = training.showsSeason();
    List<EtsForm> forms = new ArrayList<>();
    for (Season season : seasonal ? List.of(Season.values()) : List.of(Season.NONE)) {
      int periods = season == Season.NONE ? 1 : training.season();
      for (Trend trend : Trend.values()) {
        if (season != Season.MULTIPLICATIVE) {
          forms.add(new EtsForm(false, trend, season, periods));
        }
        if (positive) {
          forms.add(new EtsForm(true, trend, season, periods));
        }
      }
    }
    return forms;
  }
}

package org.ulamdb.method.durability.levels;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The importance function at one stage: the probability of a hit from each state, as a regression
 * on pilot paths.
 *
 * @param score absent if the state is one number, which is then its own score
 */
record StageImportance(@Nullable StateScore score, LogProbabilityCurve curve)
    implements Serializable {

  /** Regresses the paths' estimated probabilities of a hit one stage later on their states. */
  static StageImportance fit(
      double[] guide, double[][] features, double[] weights, double[] outcomes, boolean stretched) {
    if (features.length == 1) {
      return new StageImportance(
          null, LogProbabilityCurve.fit(features[0], outcomes, weights, stretched));
    }
    StateScore score = new StateScore(guide, features, outcomes);
    double[] scores = new double[guide.length];
    score.apply(guide, features, guide.length, scores);
    return new StageImportance(
        score, LogProbabilityCurve.fit(scores, outcomes, weights, stretched));
  }

  /** Writes the logarithm of each path's chance. */
  void logs(double[] guide, double[][] features, int size, double[] result) {
    if (score == null) {
      System.arraycopy(features[0], 0, result, 0, size);
    } else {
      score.apply(guide, features, size, result);
    }
    curve.apply(result, size);
  }
}

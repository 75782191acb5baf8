package org.ulamdb.bench.query;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** A system's answer: the mean and standard deviation of a total over some worlds. */
record Moments(double mean, double sd, int worlds) {
  /** The chance that one test fails two samples of the same normal distribution. */
  static final double FALSE_ALARM = 1e-6;

  /** With fewer worlds a spread says little, and its test leans too much on normality. */
  private static final int WORLDS_FOR_SPREAD = 100;

  static Moments of(double[] totals) {
    double mean = Arrays.stream(totals).average().orElseThrow();
    double squares = Arrays.stream(totals).map(total -> (total - mean) * (total - mean)).sum();
    return new Moments(mean, Math.sqrt(squares / (totals.length - 1)), totals.length);
  }

  /** Student's test of the means, by this sample's spread, and Fisher's test of the spreads. */
  boolean agreesWith(Moments peer) {
    double error = sd * Math.sqrt(1.0 / worlds + 1.0 / peer.worlds);
    double limit = TDistribution.of(worlds - 1).inverseSurvivalProbability(FALSE_ALARM / 2);
    if (!(Math.abs(mean - peer.mean) <= limit * error)) {
      return false;
    }
    if (peer.worlds < WORLDS_FOR_SPREAD) {
      return true;
    }
    double level =
        FDistribution.of(worlds - 1, peer.worlds - 1)
            .cumulativeProbability(sd * sd / (peer.sd * peer.sd));
    return Math.min(level, 1 - level) >= FALSE_ALARM / 2;
  }
}

package org.ulamdb.estimate.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;

/**
 * The independent units of a sample whose worlds depend on one another, as the clusters of a
 * stratified cluster sample are. A family is the worlds that descend from one independent draw, its
 * root. Standard errors come from the spread between the families of each stratum.
 */
public final class SampleFamilies {
  private static final int RESAMPLES = 200;

  private final int[] familyOf;
  private final List<StratumSize> strata;

  /** The first family of each stratum, and then the number of all. */
  private final int[] firstFamilies;

  /**
   * The counts of one stratum.
   *
   * @param roots all that were drawn
   * @param present the roots that had a value
   * @param families the roots that have descendants in the sample
   */
  public record StratumSize(long roots, long present, int families) {}

  /** A figure of a bootstrap replicate. */
  @FunctionalInterface
  public interface Statistic {
    /** Takes the worlds' weights, and the share of the first stratum's roots that had a value. */
    double of(double[] weights, double presence);
  }

  /** Takes each world's family. Families are numbered from 0, one stratum after another. */
  public SampleFamilies(int[] familyOf, List<StratumSize> strata) {
    this.familyOf = familyOf;
    this.strata = strata;
    firstFamilies = new int[strata.size() + 1];
    for (int i = 0; i < strata.size(); i++) {
      firstFamilies[i + 1] = firstFamilies[i] + strata.get(i).families();
    }
  }

  /** The family of the world at a place. */
  public int familyOf(int world) {
    return familyOf[world];
  }

  /** The number of families that have a world in a range of places. */
  public long countAmong(int from, int to) {
    return Arrays.stream(familyOf, from, to).distinct().count();
  }

  /** For each family, the weighted sum of a value over those of its worlds that have a weight. */
  double[] totals(double[] weights, IntToDoubleFunction value) {
    double[] totals = new double[firstFamilies[strata.size()]];
    for (int i = 0; i < weights.length; i++) {
      totals[familyOf[i]] += weights[i] * value.applyAsDouble(i);
    }
    return totals;
  }

  /** The standard error of the sum of the families' totals. Roots with no family count as 0. */
  public double errorOfSum(double[] totals) {
    double variance = 0;
    for (int i = 0; i < strata.size(); i++) {
      double roots = (double) strata.get(i).roots();
      double sum = 0;
      double squares = 0;
      for (int family = firstFamilies[i]; family < firstFamilies[i + 1]; family++) {
        sum += totals[family];
        squares += totals[family] * totals[family];
      }
      variance +=
          roots > 1 ? Math.max(0, squares - sum * sum / roots) * roots / (roots - 1) : squares;
    }
    return Math.sqrt(variance);
  }

  /**
   * The standard error of a figure, from its spread under random weights for the roots (Rubin's
   * Bayesian bootstrap).
   *
   * @param key of the random numbers
   */
  public double bootstrapError(double[] weights, long key, Statistic figure) {
    SummaryStatistics spread = new SummaryStatistics();
    RandomStream stream = new RandomStream();
    double[] factors = new double[firstFamilies[strata.size()]];
    double[] resampled = new double[weights.length];
    for (int round = 0; round < RESAMPLES; round++) {
      stream.open(key, round);
      double presence = 1;
      for (int i = 0; i < strata.size(); i++) {
        double present = reweigh(i, factors, stream);
        presence = i == 0 ? present : presence;
      }
      Arrays.setAll(resampled, i -> weights[i] * factors[familyOf[i]]);
      double value = figure.of(resampled, presence);
      if (!Double.isNaN(value)) {
        spread.addValue(value);
      }
    }
    return spread.getStandardDeviation();
  }

  /** Draws the factors of a stratum's families, and returns the weight of its present roots. */
  private double reweigh(int index, double[] factors, RandomStream stream) {
    StratumSize stratum = strata.get(index);
    int from = firstFamilies[index];
    int to = firstFamilies[index + 1];
    double present = sumOfExponentials(stratum.present() - (to - from), stream);
    for (int family = from; family < to; family++) {
      factors[family] = stream.nextExponential();
      present += factors[family];
    }
    double total =
        present
            + sumOfExponentials(stratum.roots() - Math.max(stratum.present(), to - from), stream);
    for (int family = from; family < to; family++) {
      factors[family] *= stratum.roots() / total;
    }
    return present / total;
  }

  private static double sumOfExponentials(long count, RandomStream stream) {
    return count <= 0 ? 0 : GammaSampler.sample((double) count, stream);
  }
}

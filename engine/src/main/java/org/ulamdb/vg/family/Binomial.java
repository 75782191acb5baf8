package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.CHANCE;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.ReflectedCount;
import org.ulamdb.vg.distribution.TailSide;

/** The binomial distribution: the number of successes in independent trials. */
public final class Binomial extends EventCountDistribution {
  private final double trials;
  private final double success;
  private final double failure;

  private Binomial(double trials, double success, boolean reversed) {
    super(trials * success, trials * success * (1 - success), reversed);
    this.trials = trials;
    this.success = success;
    this.failure = 1 - success;
  }

  public static DistributionFamily family() {
    return DistributionFamily.counts(
        "Binomial",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(
                given -> of(given.get(0), given.get(1)),
                new BinomialSampler(),
                required("n", ParameterRange.COUNT),
                CHANCE)
            .with(LikelihoodKernel::binomial));
  }

  public static Distribution of(double trials, double success) {
    if (trials == 0 || success == 0 || success == 1) {
      return PointMass.count(trials * success);
    }
    return success <= 0.5
        ? new Binomial(trials, success, false)
        : new ReflectedCount(trials, new Binomial(trials, 1 - success, true));
  }

  @Override
  public double maximum() {
    return trials;
  }

  @Override
  double probabilityOfZero() {
    return exp(trials * log1p(-success));
  }

  @Override
  CornishFisherExpansion expansion() {
    return CornishFisherExpansion.ofTrials(mean(), success);
  }

  @Override
  double ratio(int count) {
    return ratio(trials, success, count);
  }

  private static double ratio(double trials, double success, double count) {
    return (trials - count + 1) * success / (count * (1 - success));
  }

  @Override
  public double mean() {
    return trials * success;
  }

  @Override
  public double variance() {
    return trials * success * failure;
  }

  @Override
  protected double logDensityInside(double x) {
    return BetaFunctions.logBinomialTerm(x, trials - x, success, failure);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return BetaFunctions.logTail(x + 1, trials - x, success, failure, tail.opposite());
  }

  private static final class BinomialSampler extends EventCountSampler {
    @Override
    void reduce(double[][] columns, int count) {
      double[] trials = columns[OWN];
      double[] chances = columns[OWN + 1];
      double[] variances = columns[VARIANCES];
      for (int i = 0; i < count; i++) {
        if (chances[i] > 0.5) {
          chances[i] = 1 - chances[i];
          columns[SIGNS][i] = -1;
          columns[OFFSETS][i] = trials[i];
        }
      }
      for (int i = 0; i < count; i++) {
        variances[i] = trials[i] * chances[i] * (1 - chances[i]);
      }
    }

    @Override
    void probabilitiesOfZero(double[][] columns, StreamBlock streams, double[] result) {
      int count = streams.size();
      double[] negated = streams.scratch(1);
      System.arraycopy(columns[OWN + 1], 0, negated, 0, count);
      Columns.negate(negated, count);
      log1p(negated, result, streams.scratch(0), count);
      Columns.multiply(result, columns[OWN], count);
      exp(result, streams.scratch(0), count);
    }

    @Override
    void advance(double[][] columns, double events, Search search, int count) {
      double[] trials = columns[OWN];
      double[] chances = columns[OWN + 1];
      double[] probabilities = search.probabilities();
      for (int i = 0; i < count; i++) {
        probabilities[i] *= ratio(trials[i], chances[i], events);
      }
      search.add(count);
    }

    @Override
    void expand(double[][] columns, double[] normals, int count) {
      double[] trials = columns[OWN];
      double[] chances = columns[OWN + 1];
      for (int i = 0; i < count; i++) {
        normals[i] =
            CornishFisherExpansion.ofTrials(trials[i] * chances[i], chances[i]).count(normals[i]);
      }
    }
  }
}

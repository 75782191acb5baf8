package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.GammaFunctions;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The Poisson distribution. */
public final class Poisson extends EventCountDistribution {
  static final VaryingParameterSampler SAMPLER = new PoissonSampler();

  private final double mean;

  private Poisson(double mean) {
    super(mean, mean, false);
    this.mean = mean;
  }

  public static DistributionFamily family() {
    return DistributionFamily.counts(
        "Poisson",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(
                given -> of(given.get(0)),
                SAMPLER,
                required("mean", ParameterRange.MEAN_COUNT).as(NumericParameter.Role.MEAN))
            .with(LikelihoodKernel::poisson));
  }

  public static Distribution of(double mean) {
    return mean == 0 ? PointMass.count(0) : new Poisson(mean);
  }

  @Override
  double probabilityOfZero() {
    return exp(-mean);
  }

  @Override
  CornishFisherExpansion expansion() {
    return CornishFisherExpansion.ofTrials(mean, 0);
  }

  @Override
  double ratio(int count) {
    return mean / count;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return mean;
  }

  @Override
  public double moment(int order, double low, double high) {
    // A count times its probability is the mean times the probability of one less.
    return order == 1
        ? mean * exp(logMass(low - 2, high - 1) - logMass(low - 1, high))
        : Double.NaN;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(StrictMath.log(mean)).minus(x.plus(1).logGamma());
  }

  @Override
  protected double logDensityInside(double x) {
    return GammaFunctions.logPoissonTerm(x, mean);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return GammaFunctions.logTail(x + 1, mean, tail.opposite());
  }

  private static final class PoissonSampler extends EventCountSampler {
    @Override
    void reduce(double[][] columns, int count) {
      columns[VARIANCES] = columns[OWN];
    }

    @Override
    void probabilitiesOfZero(double[][] columns, StreamBlock streams, double[] result) {
      System.arraycopy(columns[OWN], 0, result, 0, streams.size());
      Columns.negate(result, streams.size());
      exp(result, streams.scratch(0), streams.size());
    }

    @Override
    void advance(double[][] columns, double events, Search search, int count) {
      double[] means = columns[OWN];
      double[] probabilities = search.probabilities();
      double[] sums = search.sums();
      double[] levels = search.levels();
      double[] counts = search.counts();
      for (int i = 0; i < count; i++) {
        double probability = probabilities[i] * (means[i] / events);
        double sum = sums[i] + probability;
        probabilities[i] = probability;
        sums[i] = sum;
        counts[i] += isBelow(sum, levels[i]);
      }
    }

    @Override
    void expand(double[][] columns, double[] normals, int count) {
      double[] means = columns[OWN];
      for (int i = 0; i < count; i++) {
        normals[i] = CornishFisherExpansion.ofTrials(means[i], 0).count(normals[i]);
      }
    }
  }
}

package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.REQUIRED_LOCATION;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The standard Gumbel distribution of maxima: minus the logarithm of an exponential number. */
public final class Gumbel extends Distribution {
  public static final Gumbel STANDARD = new Gumbel();

  private Gumbel() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "Gumbel", ValueSupport.ANY, Parameterization.locationScale(STANDARD, REQUIRED_LOCATION))
        .with(PercentileMatching.locationScale(STANDARD::quantile));
  }

  @Override
  public Object tableKey() {
    return this;
  }

  @Override
  public double sample(RandomStream stream) {
    return -log(-log1p(-stream.nextUniform()));
  }

  /** Uses scratch arrays 0 and 1. */
  @Override
  public void sample(StreamBlock streams, double[] result) {
    int count = streams.size();
    double[] negated = streams.scratch(1);
    streams.nextUniforms(0, -1, negated);
    log1p(negated, result, streams.scratch(0), count);
    Columns.negate(result, count);
    log(result, streams.scratch(0), count);
    Columns.negate(result, count);
  }

  @Override
  public double mean() {
    return org.apache.commons.math3.special.Gamma.GAMMA;
  }

  @Override
  public double variance() {
    return Math.PI * Math.PI / 6;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.plus(x.times(-1).exp()).times(-1);
  }

  @Override
  protected double logDensityInside(double x) {
    return -x - exp(-x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return Exponential.logTailAtLog(-x, tail.opposite());
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return -Exponential.logOfInverse(logProbability, tail.opposite());
  }
}

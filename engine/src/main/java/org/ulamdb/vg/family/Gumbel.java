package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The standard Gumbel distribution of maxima: minus the logarithm of an exponential number. */
public final class Gumbel extends Distribution {
  public static final Gumbel STANDARD = new Gumbel();

  private Gumbel() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
        "Gumbel",
        ValueSupport.ANY,
        Parameterization.of(
            given -> LocationScaleDistribution.of(STANDARD, given.get(0), given.get(1)),
            required("location", ParameterRange.ANY),
            SCALE));
  }

  @Override
  public double sample(RandomStream stream) {
    return -log(-log1p(-stream.nextUniform()));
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

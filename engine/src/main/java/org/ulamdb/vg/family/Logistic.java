package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.REQUIRED_LOCATION;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.SymmetricDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The standard logistic distribution: the log odds of a uniform number. */
public final class Logistic extends SymmetricDistribution {
  static final Logistic STANDARD = new Logistic();

  private Logistic() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "Logistic",
            ValueSupport.ANY,
            Parameterization.locationScale(
                STANDARD, REQUIRED_LOCATION.as(NumericParameter.Role.CENTRE)))
        .with(PercentileMatching.locationScale(STANDARD::quantile));
  }

  @Override
  public Object tableKey() {
    return this;
  }

  @Override
  public double sample(RandomStream stream) {
    double uniform = stream.nextUniform();
    return log((1 - uniform) / uniform);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    int count = streams.size();
    streams.nextUniforms(result);
    for (int i = 0; i < count; i++) {
      result[i] = (1 - result[i]) / result[i];
    }
    log(result, streams.scratch(0), count);
  }

  @Override
  public double variance() {
    return Math.PI * Math.PI / 3;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    Transseries falling = x.abs().times(-1);
    return falling.minus(falling.exp().plus(1).log().times(2));
  }

  @Override
  protected double logDensityInside(double x) {
    return -Math.abs(x) - 2 * log1p(exp(-Math.abs(x)));
  }

  @Override
  protected double logAbove(double x) {
    return -x - log1p(exp(-x));
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return onSide(LogSpace.complement(logProbability) - logProbability, tail);
  }
}

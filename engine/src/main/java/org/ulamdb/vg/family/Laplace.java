package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.REQUIRED_LOCATION;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.SymmetricDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The standard Laplace distribution, an exponential on each side of zero, drawn by inversion. */
public final class Laplace extends SymmetricDistribution {
  static final Laplace STANDARD = new Laplace();

  private Laplace() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "Laplace",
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
    return Math.copySign(log(2 * Math.min(uniform, 1 - uniform)), 0.5 - uniform);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    int count = streams.size();
    double[] uniforms = streams.scratch(1);
    streams.nextUniforms(uniforms);
    for (int i = 0; i < count; i++) {
      result[i] = 2 * Math.min(uniforms[i], 1 - uniforms[i]);
    }
    log(result, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      result[i] = Math.copySign(result[i], 0.5 - uniforms[i]);
    }
  }

  @Override
  public double variance() {
    return 2;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.abs().times(-1);
  }

  @Override
  protected double logDensityInside(double x) {
    return LogSpace.HALF - Math.abs(x);
  }

  @Override
  protected double logAbove(double x) {
    return LogSpace.HALF - x;
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return onSide(LogSpace.HALF - logProbability, tail);
  }
}

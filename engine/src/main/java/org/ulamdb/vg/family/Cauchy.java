package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.random.ReproducibleMath.sinPi;
import static org.ulamdb.vg.NumericParameter.REQUIRED_LOCATION;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.SymmetricDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The standard Cauchy distribution: the cotangent of a uniform angle. It has no mean. */
public final class Cauchy extends SymmetricDistribution {
  private static final double LOG_PI = 1.1447298858494002;

  static final Cauchy STANDARD = new Cauchy();

  private Cauchy() {}

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "Cauchy", ValueSupport.ANY, Parameterization.locationScale(STANDARD, REQUIRED_LOCATION))
        .with(PercentileMatching.locationScale(STANDARD::quantile));
  }

  @Override
  public Object tableKey() {
    return this;
  }

  @Override
  public double sample(RandomStream stream) {
    return cotangent(stream.nextUniform());
  }

  /** cot(πp), as a quotient of sines that keep their digits at both ends. */
  private static double cotangent(double p) {
    return sinPi(0.5 - p) / sinPi(Math.min(p, 1 - p));
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    int count = streams.size();
    double[] sines = streams.scratch(1);
    streams.nextUniforms(sines);
    for (int i = 0; i < count; i++) {
      result[i] = 0.5 - sines[i];
      sines[i] = Math.min(sines[i], 1 - sines[i]);
    }
    sinPi(result, streams.scratch(0), count);
    sinPi(sines, streams.scratch(0), count);
    Columns.divide(result, sines, count);
  }

  @Override
  public double tailIndex() {
    return 1;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(x).plus(1).log().times(-1);
  }

  @Override
  protected double logDensityInside(double x) {
    return -LOG_PI - (Math.abs(x) < 1e100 ? log1p(x * x) : 2 * log(Math.abs(x)));
  }

  @Override
  protected double logAbove(double x) {
    return log(StrictMath.atan(1 / x)) - LOG_PI;
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return onSide(cotangent(exp(logProbability)), tail);
  }
}

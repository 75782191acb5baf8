package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.LOCATION;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** Student's t distribution: a normal number over the root of a scaled gamma one. */
public final class StudentT extends Distribution {
  /** Beyond this the tail is a pure power, and the square of t may overflow. */
  private static final double FAR = 1e100;

  private final double freedom;

  public StudentT(double freedom) {
    this.freedom = freedom;
  }

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
        "StudentT",
        ValueSupport.ANY,
        Parameterization.of(
            given ->
                LocationScaleDistribution.of(
                    new StudentT(given.get(0)), given.get(1), given.get(2)),
            required("df", ParameterRange.SHAPE),
            LOCATION,
            NumericParameter.optional("scale", ParameterRange.NOT_NEGATIVE, 1)));
  }

  @Override
  public double sample(RandomStream stream) {
    if (stream.isTaped()) {
      return sampleByRadius(stream);
    }
    double half = freedom / 2;
    double normal = stream.nextNormal();
    return half < 1
        ? normal * exp(0.5 * (log(half) - GammaSampler.sampleLogarithm(half, stream)))
        : normal * Math.sqrt(half / GammaSampler.sample(half, stream));
  }

  /**
   * Bailey's polar method (1994): a radius from one uniform number, times the cosine of a random
   * angle. The far tail thus rests on one number, where the methods for rare events can reach it.
   */
  private double sampleByRadius(RandomStream stream) {
    double growth = stream.nextExponential() / freedom;
    double x = stream.nextNormal();
    double y = stream.nextNormal();
    return x * Math.sqrt(-freedom * expm1(-2 * growth) / (x * x + y * y)) * exp(growth);
  }

  @Override
  public double cdf(double x) {
    return x == 0 ? 0.5 : super.cdf(x);
  }

  @Override
  public double tailIndex() {
    return freedom;
  }

  @Override
  public double mean() {
    return 0;
  }

  @Override
  public double variance() {
    return freedom / (freedom - 2);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(x).plus(freedom).log().times(-(freedom + 1) / 2);
  }

  @Override
  protected double logDensityInside(double x) {
    // The beta kernel at t = 1 gives the normalising constant without cancellation.
    double atOne =
        BetaFunctions.logKernel(freedom / 2, 0.5, freedom / (freedom + 1), 1 / (freedom + 1));
    double logGrowth =
        Math.abs(x) < FAR ? log1p(x * x / freedom) : 2 * log(Math.abs(x)) - log(freedom);
    return atOne - (freedom + 1) / 2 * (logGrowth - log1p(1 / freedom));
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return tail.from(x < 0 ? TailSide.LOWER : TailSide.UPPER, logAbove(Math.abs(x)));
  }

  private double logAbove(double t) {
    if (t >= FAR) {
      return logDensityInside(t) + log(t) - log(freedom);
    }
    double sum = freedom + t * t;
    double share = t * t / sum;
    return share == 0
        ? LogSpace.HALF
        : LogSpace.HALF
            + BetaFunctions.logTail(freedom / 2, 0.5, freedom / sum, share, TailSide.LOWER);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double z = Normal.score(logProbability, tail);
    double guess = z + z * (z * z + 1) / (4 * freedom);
    return z == 0 ? 0 : QuantileSearch.continuous(this, logProbability, tail, guess);
  }
}

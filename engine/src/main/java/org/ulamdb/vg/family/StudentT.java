package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.LOCATION;
import static org.ulamdb.vg.NumericParameter.required;

import java.util.List;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.SymmetricDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** Student's t distribution: a normal number over the root of a scaled gamma one. */
public final class StudentT extends SymmetricDistribution {
  /** Beyond this the tail is a pure power, and the square of t may overflow. */
  private static final double FAR = 1e100;

  private final double freedom;

  /** The log density at 1, which is negative once it is known. */
  private volatile double atOne;

  public StudentT(double freedom) {
    this.freedom = freedom;
  }

  public static DistributionFamily family() {
    VaryingParameterSampler sampler =
        (parameters, streams, result) -> {
          sample(parameters[0], streams, result.doubles());
          StreamBlock.transform(result.doubles(), streams.size(), parameters[1], parameters[2]);
        };
    return DistributionFamily.continuous(
            "StudentT",
            ValueSupport.ANY,
            Parameterization.of(
                given ->
                    LocationScaleDistribution.of(
                        new StudentT(given.get(0)), given.get(1), given.get(2)),
                VaryingParameterSampler.split(0, 2, sampler, sampler),
                required("df", ParameterRange.SHAPE),
                LOCATION,
                NumericParameter.optional("scale", ParameterRange.NOT_NEGATIVE, 1)
                    .as(NumericParameter.Role.SCALE)))
        .drawnByRejection();
  }

  /** Draws for degrees of freedom that are all on one side of 2, and overwrites them. */
  private static void sample(double[] freedoms, StreamBlock streams, double[] result) {
    int count = streams.size();
    if (streams.isTaped()) {
      for (int i = 0; i < count; i++) {
        result[i] = sampleByRadius(freedoms[i], streams.stream(i));
      }
      return;
    }
    double[] gammas = streams.scratch(3);
    double[] factors = freedoms;
    StreamBlock.transform(factors, count, 0, 0.5);
    streams.nextNormals(result);
    if (factors[0] < 1) {
      GammaSampler.sampleLogarithms(factors, streams, gammas);
      log(factors, streams.scratch(0), count);
      Columns.subtract(factors, gammas, count);
      StreamBlock.transform(factors, count, 0, 0.5);
      exp(factors, streams.scratch(0), count);
    } else {
      GammaSampler.sample(factors, streams, gammas);
      Columns.divide(factors, gammas, count);
      Columns.sqrt(factors, count);
    }
    Columns.multiply(result, factors, count);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    sample(streams.filled(4, freedom), streams, result);
  }

  @Override
  public Object tableKey() {
    return List.of(getClass(), freedom);
  }

  @Override
  public double sample(RandomStream stream) {
    if (stream.isTaped()) {
      return sampleByRadius(freedom, stream);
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
  private static double sampleByRadius(double freedom, RandomStream stream) {
    double growth = stream.nextExponential() / freedom;
    double x = stream.nextNormal();
    double y = stream.nextNormal();
    return x * Math.sqrt(-freedom * expm1(-2 * growth) / (x * x + y * y)) * exp(growth);
  }

  @Override
  public double tailIndex() {
    return freedom;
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
    if (atOne == 0) {
      // The beta kernel at t = 1 gives the normalising constant without cancellation.
      atOne = BetaFunctions.logKernel(freedom / 2, 0.5, freedom / (freedom + 1), 1 / (freedom + 1));
    }
    double logGrowth =
        Math.abs(x) < FAR ? log1p(x * x / freedom) : 2 * log(Math.abs(x)) - log(freedom);
    return atOne - (freedom + 1) / 2 * (logGrowth - log1p(1 / freedom));
  }

  @Override
  protected double logAbove(double t) {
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

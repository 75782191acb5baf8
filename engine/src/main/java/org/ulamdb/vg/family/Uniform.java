package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.HIGH;
import static org.ulamdb.vg.NumericParameter.LOW;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BoundedDistribution;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The continuous uniform distribution. */
public final class Uniform extends BoundedDistribution {
  private Uniform(double low, double high) {
    super(low, high);
  }

  public static DistributionFamily family() {
    Distribution standard = of(0, 1);
    return DistributionFamily.continuous(
            "Uniform",
            ValueSupport.AMONG_ARGUMENTS,
            Parameterization.of(
                    given -> of(given.get(0), given.get(1)),
                    VaryingParameterSampler.locationScale(standard).after(Uniform::toWidths),
                    LOW,
                    HIGH)
                .ordered())
        .with(PercentileMatching.locationScale(standard::quantile).then(Uniform::toHighs));
  }

  private static void toWidths(double[][] parameters, StreamBlock streams) {
    Columns.subtract(parameters[1], parameters[0], streams.size());
    Columns.voidNegative(parameters[1], streams.size());
  }

  private static void toHighs(double[][] parameters, double[] scratch, int count) {
    Columns.add(parameters[1], parameters[0], count);
  }

  public static Distribution of(double low, double high) {
    return low == high ? PointMass.of(low) : new Uniform(low, high);
  }

  @Override
  public double sample(RandomStream stream) {
    // A uniform below 1 takes more off the width than its rounding can have added.
    return low + width * stream.nextUniform();
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    streams.nextUniforms(low, width, result);
  }

  @Override
  public double density(double x) {
    return x < low || x > high ? 0 : 1 / width;
  }

  @Override
  public double cdf(double x) {
    return (clamp(x) - low) / width;
  }

  @Override
  public double quantile(double probability) {
    return probability == 1 ? high : low + width * probability;
  }

  @Override
  public double origin() {
    return low;
  }

  @Override
  public double moment(int order, double from, double to) {
    // (b^(k+1) − a^(k+1)) / (b − a) as a sum, in which nothing cancels.
    double sum = 1;
    double power = 1;
    for (int i = 0; i < order; i++) {
      power *= from - low;
      sum = sum * (to - low) + power;
    }
    return sum / (order + 1);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return Transseries.of(0);
  }

  @Override
  protected double logDensityInside(double x) {
    return -log(width);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return x - low < high - x
        ? tail.from(TailSide.LOWER, log((x - low) / width))
        : tail.from(TailSide.UPPER, log((high - x) / width));
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double distance = width * exp(logProbability);
    return tail == TailSide.LOWER ? low + distance : high - distance;
  }
}

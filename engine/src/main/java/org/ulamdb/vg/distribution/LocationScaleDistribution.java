package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.log;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/** A location-scale transform of a continuous distribution. */
public final class LocationScaleDistribution extends Distribution {
  private final Distribution standard;
  private final double location;
  private final double scale;

  private LocationScaleDistribution(Distribution standard, double location, double scale) {
    this.standard = standard;
    this.location = location;
    this.scale = scale;
  }

  /**
   * The distribution of location + scale × standard, for a scale of zero or more.
   *
   * @throws ArithmeticException if the scale has overflowed
   */
  public static Distribution of(Distribution standard, double location, double scale) {
    if (scale == 0) {
      return PointMass.of(location);
    }
    if (!Double.isFinite(scale)) {
      throw new ArithmeticException("these parameters give a spread too large for a DOUBLE");
    }
    return new LocationScaleDistribution(standard, location, scale);
  }

  @Override
  public Distribution standard() {
    return standard;
  }

  public double location() {
    return location;
  }

  public double scale() {
    return scale;
  }

  @Override
  public double minimum() {
    return location + scale * standard.minimum();
  }

  @Override
  public double maximum() {
    return location + scale * standard.maximum();
  }

  @Override
  public double sample(RandomStream stream) {
    return location + scale * standard.sample(stream);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    standard.sample(streams, location, scale, result);
  }

  @Override
  public double cdf(double x) {
    return standard.cdf((x - location) / scale);
  }

  @Override
  public double quantile(double probability) {
    return location + scale * standard.quantile(probability);
  }

  @Override
  public double tailIndex() {
    return standard.tailIndex();
  }

  @Override
  public double mean() {
    return location + scale * standard.mean();
  }

  @Override
  public double variance() {
    return scale * scale * standard.variance();
  }

  @Override
  public double origin() {
    return location + scale * standard.origin();
  }

  @Override
  public double moment(int order, double low, double high) {
    double from = Math.max(standard.minimum(), (low - location) / scale);
    double to = Math.min(standard.maximum(), (high - location) / scale);
    return StrictMath.pow(scale, order) * standard.moment(order, from, to);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return standard.logKernel(x.plus(-location).times(1 / scale));
  }

  @Override
  protected double logDensityInside(double x) {
    return standard.logDensity((x - location) / scale) - log(scale);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return standard.logTail((x - location) / scale, tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return location + scale * standard.invert(logProbability, tail);
  }
}

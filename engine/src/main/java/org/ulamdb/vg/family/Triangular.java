package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.HIGH;
import static org.ulamdb.vg.NumericParameter.LOW;
import static org.ulamdb.vg.NumericParameter.MODE;

import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BoundedDistribution;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The triangular distribution, drawn by inversion. */
public final class Triangular extends BoundedDistribution {
  private final double mode;

  // The probabilities below and above the mode.
  private final double rise;
  private final double fall;

  private Triangular(double low, double mode, double high) {
    super(low, high);
    this.mode = mode;
    this.rise = (mode - low) / width;
    this.fall = (high - mode) / width;
  }

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
        "Triangular",
        ValueSupport.AMONG_ARGUMENTS,
        Parameterization.of(given -> of(given.get(0), given.get(1), given.get(2)), LOW, MODE, HIGH)
            .ordered());
  }

  public static Distribution of(double low, double mode, double high) {
    return low == high ? PointMass.of(low) : new Triangular(low, mode, high);
  }

  @Override
  public double sample(RandomStream stream) {
    double uniform = stream.nextUniform();
    return clamp(
        uniform < rise
            ? low + width * Math.sqrt(uniform * rise)
            : high - width * Math.sqrt((1 - uniform) * fall));
  }

  @Override
  public double mean() {
    return (low + mode + high) / 3;
  }

  @Override
  public double variance() {
    return width * width * (1 - rise * fall) / 18;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return (x.plus(-mode).sign() < 0 ? x.plus(-low) : x.times(-1).plus(high)).log();
  }

  @Override
  protected double logDensityInside(double x) {
    double height = x < mode ? (x - low) / (mode - low) : (high - x) / (high - mode);
    return log(x == mode ? 2 : 2 * height) - log(width);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    double below = (x - low) / width;
    double above = (high - x) / width;
    return tail == TailSide.LOWER
        ? logArea(below, above, rise, fall)
        : logArea(above, below, fall, rise);
  }

  /** The log area up to a point, given its and the mode's distances from both ends of width 1. */
  private static double logArea(double near, double far, double modeNear, double modeFar) {
    if (near <= modeNear && far >= modeFar) {
      return near == 0 ? LogSpace.ZERO : 2 * log(near) - log(modeNear);
    }
    double rest = far * (far / modeFar);
    return rest < 0.5 ? log1p(-rest) : log(modeNear + (near - modeNear) * (1 + far / modeFar));
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return tail == TailSide.LOWER
        ? low + width * distance(logProbability, rise, fall)
        : high - width * distance(logProbability, fall, rise);
  }

  private static double distance(double logArea, double modeNear, double modeFar) {
    if (logArea <= log(modeNear)) {
      return exp(logArea / 2) * Math.sqrt(modeNear);
    }
    double area = exp(logArea);
    return (modeNear + area * modeFar) / (1 + Math.sqrt((1 - area) * modeFar));
  }
}

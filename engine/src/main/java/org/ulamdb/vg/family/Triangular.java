package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.HIGH;
import static org.ulamdb.vg.NumericParameter.LOW;
import static org.ulamdb.vg.NumericParameter.MODE;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.random.StreamBlock;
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
            Parameterization.of(
                    given -> of(given.get(0), given.get(1), given.get(2)),
                    Triangular::sampleVarying,
                    LOW,
                    MODE,
                    HIGH)
                .ordered())
        .with(PercentileMatching.threePoint(mode -> of(0, mode, 1)));
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] rises = streams.scratch(3);
    double[] falls = streams.scratch(4);
    toShares(parameters, rises, falls, count);
    sample(parameters[0], parameters[2], rises, falls, streams, result.doubles());
  }

  /**
   * Writes the shares of the width that lie below and above the mode. Where low, mode and high are
   * all equal or not in order, it makes both shares ½ and both ends NaN.
   */
  static void toShares(double[][] parameters, double[] rises, double[] falls, int count) {
    double[] lows = parameters[0];
    double[] modes = parameters[1];
    double[] highs = parameters[2];
    for (int i = 0; i < count; i++) {
      rises[i] = (modes[i] - lows[i]) / (highs[i] - lows[i]);
    }
    for (int i = 0; i < count; i++) {
      falls[i] = (highs[i] - modes[i]) / (highs[i] - lows[i]);
    }
    for (int i = 0; i < count; i++) {
      if (!(lows[i] <= modes[i] && modes[i] <= highs[i] && rises[i] + falls[i] > 0.5)) {
        rises[i] = 0.5;
        falls[i] = 0.5;
        lows[i] = Double.NaN;
        highs[i] = Double.NaN;
      }
    }
  }

  /** Computes both sides of the mode, as a branch between them could not be predicted. */
  private static void sample(
      double[] lows,
      double[] highs,
      double[] rises,
      double[] falls,
      StreamBlock streams,
      double[] result) {
    int count = streams.size();
    double[] uniforms = streams.scratch(0);
    double[] below = streams.scratch(1);
    streams.nextUniforms(uniforms);
    for (int i = 0; i < count; i++) {
      below[i] = lows[i] + (highs[i] - lows[i]) * Math.sqrt(uniforms[i] * rises[i]);
    }
    for (int i = 0; i < count; i++) {
      result[i] = highs[i] - (highs[i] - lows[i]) * Math.sqrt((1 - uniforms[i]) * falls[i]);
    }
    for (int i = 0; i < count; i++) {
      result[i] = ReproducibleMath.ifLess(uniforms[i], rises[i], below[i], result[i]);
    }
    for (int i = 0; i < count; i++) {
      result[i] = Math.max(lows[i], Math.min(highs[i], result[i]));
    }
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
  public void sample(StreamBlock streams, double[] result) {
    sample(
        streams.filled(3, low),
        streams.filled(4, high),
        streams.filled(5, rise),
        streams.filled(6, fall),
        streams,
        result);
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

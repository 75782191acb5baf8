package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.required;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.GammaFunctions;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** Burr's distribution of type XII and scale 1, with upper tail (1 + xᶜ)⁻ᵏ, drawn by inversion. */
public final class Burr extends PositiveDistribution {
  /** Past this, the gamma functions in a moment cancel to few digits. */
  private static final double LARGE_K = 1e4;

  private final double c;
  private final double k;

  Burr(double c, double k) {
    this.c = c;
    this.k = k;
  }

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
        "Burr",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(
            given ->
                LocationScaleDistribution.of(new Burr(given.get(0), given.get(1)), 0, given.get(2)),
            Burr::sampleVarying,
            required("c", ParameterRange.SHAPE),
            required("k", ParameterRange.SHAPE),
            SCALE));
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    sample(parameters[0], parameters[1], streams, result.doubles());
    Columns.multiply(result.doubles(), parameters[2], streams.size());
  }

  private static void sample(double[] cs, double[] ks, StreamBlock streams, double[] result) {
    int count = streams.size();
    double[] exponents = streams.scratch(1);
    streams.nextExponentials(exponents);
    Columns.divide(exponents, ks, count);
    System.arraycopy(exponents, 0, result, 0, count);
    exp(result, streams.scratch(0), count);
    StreamBlock.transform(result, count, -1, 1);
    log(result, streams.scratch(0), count);
    for (int i = 0; (i = nextExtreme(exponents, i, count)) < count; i++) {
      result[i] = logExpm1(exponents[i]);
    }
    Columns.divide(result, cs, count);
    exp(result, streams.scratch(0), count);
  }

  @Override
  public Object tableKey() {
    return List.of(getClass(), c, k);
  }

  private static int nextExtreme(double[] exponents, int from, int count) {
    int i = from;
    while (i < count && isModerate(exponents[i])) {
      i++;
    }
    return i;
  }

  /** Whether subtracting 1 from its exponential leaves a draw at least eleven digits. */
  private static boolean isModerate(double exponent) {
    return exponent > 1e-5 && exponent < 700;
  }

  private static double logExpm1(double exponent) {
    return exponent > -LogSpace.NEGLIGIBLE ? exponent : log(expm1(exponent));
  }

  @Override
  public double sample(RandomStream stream) {
    double exponent = stream.nextExponential() / k;
    return exp((isModerate(exponent) ? log(exp(exponent) - 1) : logExpm1(exponent)) / c);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    sample(streams.filled(3, c), streams.filled(4, k), streams, result);
  }

  @Override
  public double tailIndex() {
    return c * k;
  }

  @Override
  public double moment(int order, double low, double high) {
    double power = order / c;
    if (!isWhole(low, high) || power >= k || k > LARGE_K) {
      return Double.NaN;
    }
    double logRatio = GammaFunctions.logFactorial(k - power) - GammaFunctions.logFactorial(k);
    return exp(GammaFunctions.logFactorial(power) + logRatio) * k / (k - power);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.log().times(c - 1).minus(x.power(c).plus(1).log().times(k + 1));
  }

  @Override
  protected double logDensityInside(double x) {
    double logPower = c * log(x);
    double rising = x > 1 ? -k * logPower - log(x) : LogSpace.power(x, c - 1);
    return log(c * k) + rising - (k + 1) * log1p(exp(-Math.abs(logPower)));
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    double logPower = c * log(x);
    return logPower < LogSpace.NEGLIGIBLE
        ? Exponential.logTailAtLog(log(k) + logPower, tail)
        : tail.from(TailSide.UPPER, -k * LogSpace.add(0, logPower));
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double logExponent = Exponential.logOfInverse(logProbability, tail) - log(k);
    return logExponent < LogSpace.NEGLIGIBLE
        ? exp(logExponent / c)
        : exp(logExpm1(Exponential.STANDARD.invert(logProbability, tail) / k) / c);
  }
}

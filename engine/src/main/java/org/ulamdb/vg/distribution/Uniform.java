package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.vg.Parameter.HIGH;
import static org.ulamdb.vg.Parameter.LOW;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Support;

/** The continuous uniform distribution. */
public final class Uniform extends BoundedDistribution {
  private Uniform(double low, double high) {
    super(low, high);
  }

  public static Family family() {
    return Family.continuous(
        "Uniform",
        Support.AMONG_ARGUMENTS,
        Form.of(given -> of(given.get(0), given.get(1)), LOW, HIGH).ordered());
  }

  public static Distribution of(double low, double high) {
    return low == high ? Constant.of(low) : new Uniform(low, high);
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
  protected double logTailInside(double x, Tail tail) {
    return x - low < high - x
        ? tail.from(Tail.LOWER, log((x - low) / width))
        : tail.from(Tail.UPPER, log((high - x) / width));
  }

  @Override
  public double invert(double logProbability, Tail tail) {
    double distance = width * exp(logProbability);
    return tail == Tail.LOWER ? low + distance : high - distance;
  }
}

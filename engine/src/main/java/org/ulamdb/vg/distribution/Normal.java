package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.vg.Parameter.SD;
import static org.ulamdb.vg.Parameter.VARIANCE;
import static org.ulamdb.vg.Parameter.required;

import org.ulamdb.bundle.Vector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.Arguments;
import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Parameter;
import org.ulamdb.vg.Range;
import org.ulamdb.vg.Support;

/** The standard normal distribution, drawn by the ziggurat method. */
public final class Normal extends Distribution {
  public static final Normal STANDARD = new Normal();

  /** The 95th percentile. */
  static final double Z95 = 1.6448536269514722;

  private Normal() {}

  public static Family family() {
    Parameter mean = required("mean", Range.ANY).as(Parameter.Role.CENTRE);
    return Family.continuous(
        "Normal",
        Support.ANY,
        Form.of(given -> Scaled.of(STANDARD, given.get(0), given.get(1)), mean, SD)
            .withKernel(Normal::sampleVarying),
        Form.of(
            given -> Scaled.of(STANDARD, given.get(0), Math.sqrt(given.get(1))), mean, VARIANCE),
        Form.of(Normal::ofPercentiles, required("p05", Range.ANY), required("p95", Range.ANY))
            .ordered());
  }

  private static Distribution ofPercentiles(Arguments given) {
    double half = (given.get(1) - given.get(0)) / 2;
    return Scaled.of(STANDARD, given.get(0) + half, half / Z95);
  }

  static void sampleVarying(
      Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result) {
    int count = streams.size();
    double[] means = arguments.column(0, scalars, count);
    double[] sds = arguments.column(1, scalars, count);
    double[] values = result.doubles();
    streams.nextNormals(values);
    for (int i = 0; i < count; i++) {
      values[i] = means[i] + sds[i] * values[i];
    }
  }

  /** The standard normal value that cuts off the same tail, a good start for other quantiles. */
  static double score(double logProbability, Tail tail) {
    double z = NormalTail.inverse(logProbability);
    return tail == Tail.UPPER ? z : -z;
  }

  @Override
  public double sample(RandomStream stream) {
    return stream.nextNormal();
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    streams.nextNormals(result);
  }

  @Override
  public void sample(StreamBlock streams, double location, double scale, double[] result) {
    streams.nextNormals(location, scale, result);
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? NormalTail.probability(-x) : 1 - NormalTail.probability(x);
  }

  @Override
  public double quantile(double probability) {
    double offset = probability - 0.5;
    if (Math.abs(offset) <= 0.425) {
      return NormalTail.centralInverse(offset);
    }
    return offset < 0
        ? inverseLogTail(log(probability), Tail.LOWER)
        : inverseLogTail(log(1 - probability), Tail.UPPER);
  }

  @Override
  public double mean() {
    return 0;
  }

  @Override
  public double variance() {
    return 1;
  }

  @Override
  public double moment(int order, double low, double high) {
    // By partial integration, m(k) = (k − 1) m(k − 2) + [x^(k−1) φ(x)] from high to low, over the
    // mass.
    double logMass = logMass(low, high);
    double atLow = exp(logDensity(low) - logMass);
    double atHigh = exp(logDensity(high) - logMass);
    double before = 0;
    double moment = 1;
    for (int k = 1; k <= order; k++) {
      double next = (k - 1) * before + (atLow - atHigh);
      before = moment;
      moment = next;
      atLow = atLow == 0 ? 0 : atLow * low;
      atHigh = atHigh == 0 ? 0 : atHigh * high;
    }
    return moment;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(x).times(-0.5);
  }

  @Override
  protected double logDensityInside(double x) {
    return NormalTail.logDensity(x);
  }

  @Override
  protected double logTailInside(double x, Tail tail) {
    return tail.from(x < 0 ? Tail.LOWER : Tail.UPPER, NormalTail.logProbability(Math.abs(x)));
  }

  @Override
  public double invert(double logProbability, Tail tail) {
    return score(logProbability, tail);
  }
}

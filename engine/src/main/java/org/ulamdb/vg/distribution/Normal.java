package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/** The standard normal distribution, drawn by the ziggurat method. */
public final class Normal extends Distribution {
  public static final Normal STANDARD = new Normal();

  private Normal() {}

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
  double logDensityInside(double x) {
    return NormalTail.logDensity(x);
  }

  @Override
  double logTailInside(double x, Tail tail) {
    return tail.from(x < 0 ? Tail.LOWER : Tail.UPPER, NormalTail.logProbability(Math.abs(x)));
  }

  @Override
  double invert(double logProbability, Tail tail) {
    return score(logProbability, tail);
  }
}
